import { findContract, type Query, queryKey } from '#shared/contracts/find'
import { lengthOf, type Range } from '#shared/range'
import { SerialQueue } from '#shared/serial-queue'
import { formatHex } from '#shared/text/format'
import { api } from '../../core/bridge/connection'
import { parseBytesInput } from '../../core/fields/bytes-input'
import { jumpTo } from '../../core/grid/navigation'
import { cursorAt, selectionOf } from '../../core/grid/selection'
import { currentFocus, type Focus, refocus, setSelection } from '../../core/grid/view'
import { focusField } from '../../core/sidebar/focus'
import { showPanel } from '../../core/sidebar/panels'
import { documentStateOf } from '../../core/store/feature-state'
import { useWorkspace } from '../../core/store/workspace'
import { enqueue } from '../../core/ui/input-queue'
import { findApi } from './api'
import { setPattern, useFindForm } from './store'

/** The most of a selection that Find Selection looks for. */
const MAX_SELECTION_BYTES = 4096

export async function showFind(isReplacing: boolean): Promise<void> {
  if (isReplacing) useFindForm.setState({ isReplacing })
  const { pattern } = useFindForm.getState()
  if (pattern.text === '' && pattern.kind === '' && currentFocus()?.column === 'text')
    setPattern({ kind: 'text:', text: '' })
  await showPanel('find')
  focusField('Find')
}

function currentQuery(): Query | undefined {
  const { pattern: typed, ignoresCase, align } = useFindForm.getState()
  const pattern = parseBytesInput(typed, 'pattern').value?.source
  return pattern === undefined ? undefined : { pattern, ignoresCase, align }
}

/** Has the workspace search for what the panel says, unless it already is. Resolves to whether it now is. */
export async function ensureSearch({ pane, document }: Focus): Promise<boolean> {
  const query = currentQuery()
  return (
    query !== undefined &&
    (await findApi.search({ pane, query: { ...query, encodingVersion: document.encoding.version } })) === true
  )
}

/** By tab. */
const stepQueues = new Map<number, SerialQueue>()

/**
 * Queues a step, such as Find Next or Replace All. It may take long, so it holds up only its tab's other steps.
 * It acts on the document and the pattern that it was asked for, or not at all.
 */
function enqueueStep(action: (focus: Focus) => Promise<unknown>): void {
  const [asked, query] = [currentFocus(), currentQuery()]
  if (!query) return enqueue(() => showFind(false))
  if (!asked) return
  const queue = stepQueues.get(asked.tab.id) ?? new SerialQueue()
  stepQueues.set(asked.tab.id, queue)
  const run = async (): Promise<void> => {
    const before = refocus(asked)
    if (!before || !isCurrent(query) || !(await ensureSearch(before))) return
    const focus = refocus(asked)
    if (focus?.pane.side === before.pane.side && isCurrent(query)) await action(focus)
  }

  // A new pattern ends the old search, and with it any step that is stuck there.
  if (!queue.isIdle) void ensureSearch(asked)
  queue.run(run).catch(reportError)
}

function isCurrent(query: Query): boolean {
  const current = currentQuery()
  return current !== undefined && queryKey(current) === queryKey(query)
}

async function goToHit({ pane }: Focus, from: number, direction: 1 | -1): Promise<void> {
  const hit = await findApi.nextHit({ pane, from, direction })
  if (hit) await jumpTo(pane, selectionOf(hit))
  else if (hit === null) await showPanel('find')
}

export function findNext(direction: 1 | -1): void {
  enqueueStep(async (focus) => {
    const { range, document } = focus
    const limit = documentStateOf(useWorkspace.getState(), findContract, document.id)?.limit
    // Find Next skips a hit that is selected. It does not skip one that starts at a bare cursor, or at the start of
    // the limit.
    const isFresh = lengthOf(range) === 0 || (limit?.start === range.start && limit.end === range.end)
    await goToHit(focus, direction > 0 && !isFresh ? range.start + 1 : range.start, direction)
  })
}

export async function findSelection({ pane, range }: Focus): Promise<void> {
  const start: Range = { start: range.start, end: Math.min(range.end, range.start + MAX_SELECTION_BYTES) }
  const bytes = await api.readBytes({ pane, range: start })
  if (bytes) await findBytes(bytes)
}

export async function findBytes(bytes: Uint8Array): Promise<void> {
  useFindForm.setState({ pattern: { kind: '', text: formatHex(bytes) } })
  await showPanel('find')
  findNext(1)
}

/** A blank replacement deletes. */
function replacementSource(): string | undefined {
  const { value, problem } = parseBytesInput(useFindForm.getState().replacement, 'replacement')
  return problem === undefined ? (value?.source ?? 'hex:') : undefined
}

/** Replaces the selection if it is a hit, and goes to the next. */
export function replaceHit(): void {
  const bytes = replacementSource()
  if (bytes === undefined) return
  enqueueStep(async (focus) => {
    const replaced = await findApi.replaceHit({ pane: focus.pane, range: focus.range, replacement: bytes })
    if (replaced) setSelection(focus.pane, cursorAt(replaced.end))
    await goToHit(focus, replaced?.end ?? focus.range.start, 1)
  })
}

export function replaceAll(): void {
  const bytes = replacementSource()
  if (bytes !== undefined) enqueueStep(({ pane }) => findApi.replaceAll({ pane, replacement: bytes }))
}
