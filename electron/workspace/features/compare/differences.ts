import { readRange } from '#engine/core/document/read-range'
import { rangesOf, subslice } from '#engine/core/document/slice'
import { logError } from '#engine/core/file/error-log'
import type { ByteLocation, ComparisonCursor, Difference, DifferenceRow } from '#shared/contracts/compare'
import type { MarkKind, RangePair } from '#shared/features/diff'
import { onEachSide, otherSide, type Side, SIDES } from '#shared/protocol/pane'
import { lengthOf, type Range, rangeAt } from '#shared/range'
import type { ComparisonSnapshot } from './cells'
import type { ComparisonTab } from './comparison-tab'
import { cellsOfRanges, rangesInCells } from './layout'

const PREVIEW_BYTES = 12

export function locate(compared: ComparisonSnapshot, cursor: ComparisonCursor): ByteLocation {
  const { alignment, folding } = compared
  const cell = alignment.cellOf(cursor.pane.side, cursor.offset)
  const { index, isWithin } = findInList(compared, cursor)
  return {
    cell: folding.toShown(cell),
    offsets: onEachSide((side) => alignment.offsetAt(side, cell)),
    current: isWithin ? differenceAt(compared, index) : undefined,
  }
}

/** The next entry of the list that is shown, or the previous one. Past either end it wraps. */
export function step(
  compared: ComparisonSnapshot,
  cursor: ComparisonCursor,
  direction: 1 | -1,
): Difference | undefined {
  const { count } = compared.list
  const { index, isWithin } = findInList(compared, cursor)
  const target = index + (isWithin ? direction : Math.min(0, direction))
  return count === 0 ? undefined : differenceAt(compared, (target + count) % count)
}

/** A range of one side, and the range that faces it. */
export function rangesFacing(
  { snapshot: { alignment } }: ComparisonTab,
  side: Side,
  range: Range,
): RangePair {
  return rangesInCells(alignment, cellsOfRanges(alignment, side === 0 ? [range] : [undefined, range]))
}

function findInList(
  { alignment, list, numbering }: ComparisonSnapshot,
  { pane, offset, visit, isAtRest }: ComparisonCursor,
): { index: number; isWithin: boolean } {
  if (isAtRest) return { index: 0, isWithin: false }
  if (!visit) return list.find(alignment.cellOf(pane.side, offset))
  if (visit.numbering === numbering && visit.index < list.count) return { index: visit.index, isWithin: true }
  // A side that has only a gap there gives a later cell.
  return list.find(Math.min(...SIDES.map((side) => alignment.cellOf(side, visit.offsets[side]))))
}

function differenceAt(
  { alignment, folding, list, numbering }: ComparisonSnapshot,
  index: number,
): Difference {
  const { kind, ranges } = list.at(index)
  return {
    index,
    numbering,
    kind,
    ranges,
    firstCell: folding.toShown(cellsOfRanges(alignment, ranges).start),
  }
}

export function readDifferences(compared: ComparisonSnapshot, indexes: Range): Promise<DifferenceRow[]> {
  const { list, moves, sides } = compared
  const length = Math.max(0, Math.min(indexes.end, list.count) - indexes.start)

  return Promise.all(
    Array.from({ length }, async (_, row): Promise<DifferenceRow> => {
      const difference = differenceAt(compared, indexes.start + row)
      const { ranges } = difference
      const heads = onEachSide((side) =>
        subslice(
          sides[side].content,
          rangeAt(ranges[side].start, Math.min(PREVIEW_BYTES, lengthOf(ranges[side]))),
        ),
      )
      const preview = (side: Side): Promise<Uint8Array> =>
        readRange(heads[side], rangeAt(0, PREVIEW_BYTES)).catch(
          (error: unknown) => (logError('read the start of a difference', error), new Uint8Array()),
        )
      const main = moves.mainMoveOf({ a: ranges[0], b: ranges[1] })
      return {
        ...difference,
        previews: await Promise.all([preview(0), preview(1)]),
        previewGaps: onEachSide((side) => rangesOf(heads[side], 'gaps')),
        otherEnd: main && { side: otherSide(main.side), offset: main.move.other },
      }
    }),
  )
}

export function mapDifferences(
  { folding, list }: ComparisonSnapshot,
  buckets: number,
): (MarkKind | undefined)[] {
  return Array.from({ length: buckets }, (_, bucket) =>
    list.mainKindIn({
      start: folding.toAligned(Math.floor((bucket / buckets) * folding.cells)),
      end: folding.toAligned(Math.ceil(((bucket + 1) / buckets) * folding.cells)),
    }),
  )
}
