import { type Difference, isComparison } from '#shared/contracts/compare'
import { onEachSide, otherSide, type Pane, type Side } from '#shared/protocol/pane'
import { lengthOf } from '#shared/range'
import type { Mark } from '../../core/grid/cells'
import { enqueueOnFocus } from '../../core/grid/focus-actions'
import { jumpTo, rememberPosition, revealCell } from '../../core/grid/navigation'
import { cursorAt, cursorOf } from '../../core/grid/selection'
import { changeView, type Focus, focusIn, putCursorInGap, refocus, viewOf } from '../../core/grid/view'
import { useViewport } from '../../core/grid/viewport'
import { focusGrid, isInTextField } from '../../core/ui/focus'
import { enqueue } from '../../core/ui/input-queue'
import { compareApi } from './api'
import { currentDifferenceIn, cursorIn, markVisited } from './current-difference'

/** Puts both cursors at the start of a difference. One without an index is not in the list that is shown. */
export function goToDifference(
  { tab }: Focus,
  { index, ...rest }: Omit<Difference, 'index'> & { readonly index: number | undefined },
): void {
  const { ranges, firstCell } = rest
  rememberPosition(tab.id)
  changeView(tab.id, { selections: onEachSide((side) => cursorAt(ranges[side].start)) })
  putCursorInGap(tab, firstCell)
  if (index !== undefined) markVisited(tab.id, { ...rest, index })
  revealCell(tab.id, firstCell)
}

/** Goes to the next entry of the list that is shown, or the previous one. */
export async function stepToDifference(focus: Focus, direction: 1 | -1): Promise<void> {
  const difference = await compareApi.step({ ...cursorIn(focus.tab), direction })
  // The layout may have changed meanwhile, and the cell counts in the new one.
  if (difference) goToDifference(refocus(focus) ?? focus, difference)
}

export async function swapSides({ tab }: Focus): Promise<void> {
  const { side, selections } = viewOf(tab.id)
  await compareApi.swap({ tab: tab.id })
  changeView(tab.id, {
    side: otherSide(side),
    selections: [selections[1], selections[0]],
    back: [],
    forward: [],
  })
}

/** Copies the selection into one side or, without one, the current difference. */
export async function merge({ tab, pane, range }: Focus, into: Side): Promise<void> {
  leaveTextField()
  const isSelection = lengthOf(range) > 0
  const ranges = isSelection
    ? await compareApi.rangesFacing({ pane, range })
    : (await currentDifferenceIn(tab))?.ranges
  const versions = onEachSide((side) => tab.documents[side]?.version ?? 0)
  await compareApi.merge({ pane: { tab: tab.id, side: into }, ranges, isSelection, versions })
  if (ranges) changeView(tab.id, { selections: onEachSide((side) => cursorAt(ranges[side].start)) })
}

export async function mergeAll({ tab }: Focus, into: Side): Promise<void> {
  leaveTextField()
  await compareApi.mergeAll({ pane: { tab: tab.id, side: into } })
}

/** So that Undo takes back a merge, and not what was typed. */
function leaveTextField(): void {
  if (isInTextField()) focusGrid()
}

/** Pins the byte under the left cursor to the one under the right. */
export function alignHere({ tab }: Focus): Promise<void> {
  const cursorOn = (side: Side): number => cursorOf(focusIn(tab, undefined, side).selection)
  return compareApi.pin({ tab: tab.id, offsets: [cursorOn(0), cursorOn(1)] })
}

export function toggleFolding({ tab }: Pick<Focus, 'tab'>): Promise<void> {
  return compareApi.fold({
    tab: tab.id,
    columns: isComparison(tab) && tab.foldedAt === undefined ? useViewport.getState().columns : undefined,
  })
}

export async function goToOtherEnd(pane: Pane, offset: number): Promise<void> {
  const other = await compareApi.otherEnd({ pane, offset })
  if (other !== undefined) await jumpTo({ tab: pane.tab, side: otherSide(pane.side) }, cursorAt(other))
}

/** A click on a fold opens the folds, and one on a moved byte goes to its other end. */
export function onCellClick(pane: Pane, offset: number, marks: readonly Mark[]): void {
  if (marks.some((mark) => mark.folded !== undefined)) enqueueOnFocus(toggleFolding)
  else if (marks.some((mark) => mark.style === 'moved')) enqueue(() => goToOtherEnd(pane, offset))
}
