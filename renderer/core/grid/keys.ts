import type { KeyboardEvent } from 'react'
import { clamp, lengthOf } from '#shared/range'
import { bridge } from '../bridge/connection'
import { isInputIdle } from '../ui/input-queue'
import { hasKeyboardMovedOn, replayKey } from '../ui/typed-ahead'
import { enqueueOnFocus } from './focus-actions'
import { cellOf, offsetsIn, revealCell, scrollByRows, select } from './navigation'
import { cursorAt, cursorOf } from './selection'
import { typingHandler } from './typing'
import { stepFrom, unitAt } from './units'
import { changeView, type Focus, putCursorInGap, setSelection } from './view'
import { useViewport } from './viewport'

interface CursorContext {
  readonly cell: number
  readonly last: number
  readonly columns: number
  readonly rows: number
  readonly isExtending: boolean
}

/** Moves by whole rows, keeping the column for as long as there are rows to go to. */
function byRows({ cell, last, columns }: CursorContext, rows: number): number {
  const target = cell + rows * columns
  if (target < 0) return cell % columns
  const isOnLastRow = last < cell - (cell % columns) + columns
  return target > last && isOnLastRow ? cell : target
}

/** The cell that each key takes the cursor to. `Mod+` is Ctrl or Cmd. */
const MOTIONS: Partial<Record<string, (context: CursorContext) => number>> = {
  ArrowUp: (context) => byRows(context, -1),
  ArrowDown: (context) => byRows(context, 1),
  PageUp: (context) => byRows(context, -context.rows),
  PageDown: (context) => byRows(context, context.rows),
  Home: ({ cell, columns }) => cell - (cell % columns),
  End: ({ cell, columns, isExtending }) => cell - (cell % columns) + columns - (isExtending ? 0 : 1),
  'Mod+Home': () => 0,
  'Mod+End': ({ last }) => last,
  ...(bridge.isMac && { 'Mod+ArrowUp': () => 0, 'Mod+ArrowDown': ({ last }) => last }),
}

const PAGES: Partial<Record<string, number>> = { PageUp: -1, PageDown: 1 }

/** Handles the keys that a grid deals with by itself, but for those that give text. */
export function onGridKey(event: KeyboardEvent, focus: Focus): void {
  const action = event.altKey || event.nativeEvent.isComposing ? undefined : actionFor(event, focus)
  if (!action) return
  event.preventDefault()
  enqueueOnFocus((current) => (hasKeyboardMovedOn() ? replayKey(event) : action(current)))
}

function actionFor(event: KeyboardEvent, { column }: Focus): ((focus: Focus) => unknown) | undefined {
  const key = (event.ctrlKey || event.metaKey ? 'Mod+' : '') + event.key
  const { shiftKey } = event
  if (MOTIONS[key]) return (focus) => move(focus, key, shiftKey)
  // So that the keyboard is not trapped, Shift+Tab from the first column leaves the grid.
  if (key === 'Tab' && shiftKey && column === 'hex' && isInputIdle()) return undefined
  const actions: Partial<Record<string, (focus: Focus) => unknown>> = {
    ArrowLeft: (focus) => stepSideways(focus, -1, shiftKey),
    ArrowRight: (focus) => stepSideways(focus, 1, shiftKey),
    Backspace: (focus) => typingHandler()?.backspace(focus),
    Enter: (focus) => typingHandler()?.typeText(focus, '\n'),
    Escape: clearSelection,
    Tab: (focus) => changeView(focus.tab.id, { column: focus.column === 'hex' ? 'text' : 'hex' }),
  }
  return actions[key]
}

async function clearSelection(focus: Focus): Promise<void> {
  const cursor = cursorOf(focus.selection)
  setSelection(focus.pane, cursorAt(lengthOf(focus.range) > 0 ? (await unitAt(focus, cursor)).start : cursor))
}

/** Left and Right go from word to word, or from character to character, over any gap. */
async function stepSideways(focus: Focus, direction: 1 | -1, isExtending: boolean): Promise<void> {
  const { pane, selection, range } = focus
  if (!isExtending && lengthOf(range) > 0)
    return select(pane, cursorAt(direction < 0 ? range.start : range.end))
  const head = await stepFrom(focus, selection.head, direction)
  return select(pane, isExtending ? { anchor: selection.anchor, head } : cursorAt(head))
}

async function move(focus: Focus, key: string, isExtending: boolean): Promise<void> {
  const { tab, pane, selection, gapCell } = focus
  const { columns, rows } = useViewport.getState()
  const cell = gapCell ?? (await cellOf(pane, isExtending ? selection.head : cursorOf(selection)))
  const target = clamp(
    MOTIONS[key]?.({ cell, last: tab.cells, columns, rows, isExtending }) ?? cell,
    0,
    tab.cells,
  )
  const offsets = await offsetsIn(focus, target)
  const unit = lengthOf(offsets) === 1 ? await unitAt(focus, offsets.start) : offsets
  // The cursor stays in the row that it was sent to, if the unit there began in the row above.
  const head = offsets.start - unit.start > target % columns ? unit.end : unit.start
  setSelection(pane, isExtending ? { anchor: selection.anchor, head } : cursorAt(head))
  if (lengthOf(offsets) !== 1) putCursorInGap(tab, target)
  scrollByRows(tab.id, (PAGES[key] ?? 0) * rows)
  revealCell(tab.id, target)
}
