import type { Alignment } from '#engine/features/diff/alignment'
import type { ChangeOrder } from '#shared/contracts/changes'
import { markKindOfChange, rangesOfChange } from '#shared/features/changes'
import type { MarkKind } from '#shared/features/diff'
import { firstIndex, type Range } from '#shared/range'
import { cellsOfRanges, type DifferenceList } from '../compare'
import type { Arrangement } from './arrangement'
import type { FoundChanges } from './found-changes'

/** The changes that are listed, for Next Difference, the map and merging. */
export function steppingList(
  found: FoundChanges,
  { listed, inFileOrder, repeats }: Arrangement,
  order: ChangeOrder,
  alignment: Alignment,
): DifferenceList {
  const cellsOf = (id: number): Range => cellsOfRanges(alignment, rangesOfChange(found.at(id)))
  const indexEndingAfter = (cell: number): number =>
    firstIndex(inFileOrder.length, (index) => cellsOf(inFileOrder[index]!).end > cell)

  return {
    noun: 'change',
    count: listed.length,

    at(index): ReturnType<DifferenceList['at']> {
      const change = found.at(listed[index]!)
      return { kind: markKindOfChange(change), ranges: rangesOfChange(change) }
    },

    find(cell): ReturnType<DifferenceList['find']> {
      const ahead = inFileOrder.subarray(indexEndingAfter(cell))
      const id = ahead.find((own) => !repeats.has(own))
      const isWithin = id !== undefined && cellsOf(id).start <= cell
      // From between two changes, a list that is sorted by size starts at its top.
      return { index: id !== undefined && (isWithin || order === 'place') ? listed.indexOf(id) : 0, isWithin }
    },

    mainKindIn(cells): MarkKind | undefined {
      const id = inFileOrder[indexEndingAfter(cells.start)]
      return id !== undefined && cellsOf(id).start < cells.end ? markKindOfChange(found.at(id)) : undefined
    },
  }
}
