import type { Difference } from '#shared/api'
import { rangeAt } from '#shared/range'
import { rememberPlace, revealCell } from '../grid/navigation'
import { cursorAt, cursorOf } from '../grid/selection'
import { changeView, type Focus, standInGap, viewOf } from '../grid/view'
import { api } from '../workspace/connection'
import { currentDifference, markVisited } from './current'

/** Puts both cursors at the start of a difference. */
export function visit({ tab }: Focus, { index, ranges, cells }: Difference): void {
  rememberPlace(tab.id)
  changeView(tab.id, { selections: [cursorAt(ranges[0].start), cursorAt(ranges[1].start)] })
  standInGap(tab, cells.start)
  markVisited(tab.id, index)
  revealCell(tab.id, cells.start)
}

/** Goes to the next difference, or the previous one. Past either end it wraps. */
export async function step(focus: Focus, direction: 1 | -1): Promise<void> {
  const { tab, pane, selection } = focus
  const location = await api.locate(pane, cursorOf(selection))
  if (tab.kind !== 'comparison' || !location || tab.differences === 0) return
  const current = currentDifference(tab.id, location)
  const target = current === undefined ? location.passed + Math.min(0, direction) : current + direction
  const [difference] =
    (await api.readDifferences(tab.id, rangeAt((target + tab.differences) % tab.differences, 1))) ?? []
  if (difference) visit(focus, difference)
}

export async function swap({ tab }: Focus): Promise<void> {
  const { side, selections } = viewOf(tab.id)
  await api.swap(tab.id)
  changeView(tab.id, {
    side: side === 0 ? 1 : 0,
    selections: [selections[1], selections[0]],
    back: [],
    forward: [],
  })
}
