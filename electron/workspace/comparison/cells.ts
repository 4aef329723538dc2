import { type Alignment, sideOf } from '#engine/diff/alignment'
import { UNSETTLED } from '#engine/diff/hunks'
import type { PaneCells, StyledRange } from '#shared/cells'
import type { Side } from '#shared/comparison'
import { lengthOf, overlap, type Range, rangeAt, shifted } from '#shared/range'
import { type Moment, readPane } from '../pane-cells'

/** The most paired bytes of an unsettled hunk that are shown as they lie, for the moment until it settles. */
const MOST_PROVISIONAL = 4096

/** A comparison at one moment. */
export interface Compared {
  readonly alignment: Alignment
  readonly sides: readonly [Moment, Moment]
}

/** Whether a hunk says nothing yet of what differs: it is unsettled, and either large or all there is. */
export function isRough({ alignment, sides: [a, b] }: Compared, index: number): boolean {
  const { aLength, bLength, changed } = alignment.hunk(index)
  const isEverything = aLength === a.content.length && bLength === b.content.length
  return changed === UNSETTLED && (isEverything || Math.min(aLength, bLength) > MOST_PROVISIONAL)
}

export async function readAlignedPanes(compared: Compared, cells: Range): Promise<PaneCells[]> {
  const { alignment, sides } = compared
  const read = (side: Side): Promise<PaneCells> =>
    readPane(sides[side], {
      start: alignment.offsetAt(side, cells.start),
      end: alignment.offsetAt(side, cells.end),
    })
  const [a, b] = await Promise.all([read(0), read(1)])
  return [withDifferences(compared, cells, 0, a, b), withDifferences(compared, cells, 1, b, a)]
}

function withDifferences(
  compared: Compared,
  cells: Range,
  side: Side,
  own: PaneCells,
  other: PaneCells,
): PaneCells {
  const { alignment } = compared
  const gaps: Range[] = []
  const marks: StyledRange[] = []
  const indexes = alignment.hunksIn(cells)
  for (let index = indexes.start; index < indexes.end; index++) {
    const hunk = alignment.hunk(index)
    const [mine, theirs] = [sideOf(hunk, side), sideOf(hunk, side === 0 ? 1 : 0)]
    const paired = rangeAt(mine.start, Math.min(hunk.aLength, hunk.bLength))
    const { start, end } = alignment.cellsOf(index)
    if (lengthOf(mine) < lengthOf(theirs)) gaps.push({ start: start + lengthOf(mine), end })
    if (isRough(compared, index)) continue

    for (const range of differingIn(paired, own, other, theirs.start - mine.start))
      marks.push({ ...range, style: 'changed' })
    if (paired.end < mine.end)
      marks.push({ start: paired.end, end: mine.end, style: side === 0 ? 'removed' : 'added' })
  }
  return { ...own, gaps, marks: [...marks, ...own.marks] }
}

/** A hunk may hold equal bytes too. Comparing those on screen again keeps the marks exact. */
function* differingIn(paired: Range, own: PaneCells, other: PaneCells, shift: number): Generator<Range> {
  const visible = overlap(shifted(paired, -own.offset), { start: 0, end: own.bytes.length })
  if (!visible) return
  const differs = (index: number): boolean =>
    own.bytes[index] !== other.bytes[index + own.offset + shift - other.offset]
  for (let start = visible.start; start < visible.end; start++) {
    let end = start
    while (end < visible.end && differs(end)) end++
    if (end > start) yield shifted({ start, end }, own.offset)
    start = end
  }
}
