import type { Change } from '#engine/core/document/change'
import { Alignment } from '#engine/features/diff/alignment'
import { alignmentAfterChange } from '#engine/features/diff/follow-edits'
import { HunkTable } from '#engine/features/diff/hunk-table'
import { mirrorHunks } from '#engine/features/diff/hunks'
import type { MoveIndex } from '#engine/features/diff/move-index'
import type { DiffMode, MarkKind, RangePair } from '#shared/features/diff'
import { onEachSide, type Side, SIDES } from '#shared/protocol/pane'
import { lengthOf, type Range } from '#shared/range'

/** Which bytes of two documents face each other, and which have moved. It is immutable. */
export interface Layout {
  readonly alignment: Alignment
  readonly moves: MoveIndex
  /** The size of side A as the alignment knows it, which lags while a step's changes are taken in. */
  readonly aSize: number
}

export function cellCountOf({ alignment, aSize }: Layout): number {
  return aSize + alignment.totals().added
}

/** The diff counts moved bytes among the removed and the added too. The grid does not, and so neither does this. */
export function totalsOf({ alignment, moves: { total: moved } }: Layout): Record<MarkKind, number> {
  const { changed, added, removed } = alignment.totals()
  return { changed, added: Math.max(0, added - moved), removed: Math.max(0, removed - moved), moved }
}

export function layoutAfterChange(layout: Layout, side: Side, change: Change, mode: DiffMode): Layout {
  return {
    alignment: alignmentAfterChange(layout.alignment, cellCountOf(layout), side, change, mode),
    moves: layout.moves.after(side, change),
    aSize: layout.aSize + (side === 0 ? change.inserted.length - change.removed.length : 0),
  }
}

export function mirrorLayout({ alignment, moves, aSize }: Layout): Layout {
  const { added, removed } = alignment.totals()
  return {
    alignment: new Alignment(HunkTable.of(mirrorHunks(alignment.table.toHunks()))),
    moves: moves.mirrored(),
    aSize: aSize + added - removed,
  }
}

/** From the first cell that holds a byte of some ranges to the last. Empty ranges count only if all are. */
export function cellsOfRanges(alignment: Alignment, ranges: readonly (Range | undefined)[]): Range {
  const sides = SIDES.filter((side) => ranges[side] && lengthOf(ranges[side]) > 0)
  const starts = (sides.length > 0 ? sides : SIDES).map((side) =>
    alignment.cellOf(side, ranges[side]?.start ?? 0),
  )
  const start = Math.min(...starts)
  return {
    start,
    end: Math.max(start, ...sides.map((side) => alignment.cellOf(side, ranges[side]!.end - 1) + 1)),
  }
}

/** The bytes of each side that some cells hold. */
export function rangesInCells(alignment: Alignment, { start, end }: Range): RangePair {
  return onEachSide((side) => ({
    start: alignment.offsetAt(side, start),
    end: alignment.offsetAt(side, end),
  }))
}
