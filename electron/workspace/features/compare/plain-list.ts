import { kindOf, rangeOnSide } from '#engine/features/diff/alignment'
import { DIFFERENCE_KINDS, type MarkKind } from '#shared/features/diff'
import { onEachSide } from '#shared/protocol/pane'
import { lengthOf, overlap, rangeAt } from '#shared/range'
import type { Layout } from './layout'
import type { DifferenceList } from './refinement'

/** The first `count` hunks of a layout, as a list. */
export function plainList({ alignment, moves }: Layout, count: number): DifferenceList {
  const at: DifferenceList['at'] = (index) => {
    const hunk = alignment.hunk(index)
    const ranges = onEachSide((side) => rangeOnSide(hunk, side))
    return { kind: moves.mainMoveOf({ a: ranges[0], b: ranges[1] }) ? 'moved' : kindOf(hunk), ranges }
  }

  return {
    noun: 'difference',
    count,
    at,

    find(cell): { index: number; isWithin: boolean } {
      const around = alignment.hunksIn(rangeAt(cell, 1))
      return { index: around.start, isWithin: lengthOf(around) > 0 && around.start < count }
    },

    mainKindIn(cells): MarkKind | undefined {
      const indexes = alignment.hunksIn(cells)
      if (lengthOf(indexes) === 0 || count === 0) return undefined
      if (lengthOf(indexes) > 1) {
        const totals = alignment.totals(indexes)
        return DIFFERENCE_KINDS.reduce((most, kind) => (totals[kind] > totals[most] ? kind : most))
      }
      if (at(indexes.start).kind === 'moved') return 'moved'
      // One hunk can span many parts of a map, which then show its paired bytes and its gap apart.
      const { aLength, bLength } = alignment.hunk(indexes.start)
      const paired = rangeAt(alignment.cellsOf(indexes.start).start, Math.min(aLength, bLength))
      return overlap(cells, paired) ? 'changed' : aLength < bLength ? 'added' : 'removed'
    },
  }
}
