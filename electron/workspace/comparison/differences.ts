import { type Alignment, kindOf, sideOf } from '#engine/diff/alignment'
import { readRange } from '#engine/document/read'
import type { Difference, Location } from '#shared/api'
import { DIFFERENCE_KINDS, type DifferenceKind, type Side } from '#shared/comparison'
import { lengthOf, overlap, type Range, rangeAt } from '#shared/range'
import type { Compared } from './cells'

const PREVIEW_BYTES = 12

export function locate(alignment: Alignment, side: Side, offset: number): Location {
  const cell = alignment.cellOf(side, offset)
  const around = alignment.hunksIn(rangeAt(cell, 1))
  const offsets = [alignment.offsetAt(0, cell), alignment.offsetAt(1, cell)] as const
  return { cell, offsets, passed: around.start, isInside: lengthOf(around) > 0 }
}

export function readDifferences({ alignment, sides }: Compared, indexes: Range): Promise<Difference[]> {
  const length = Math.max(0, Math.min(indexes.end, alignment.count) - indexes.start)
  return Promise.all(
    Array.from({ length }, async (_, row): Promise<Difference> => {
      const index = indexes.start + row
      const hunk = alignment.hunk(index)
      const ranges = [sideOf(hunk, 0), sideOf(hunk, 1)] as const
      const preview = (side: Side): Promise<Uint8Array> =>
        readRange(
          sides[side].content,
          rangeAt(ranges[side].start, Math.min(PREVIEW_BYTES, lengthOf(ranges[side]))),
        ).catch(() => new Uint8Array())
      const previews = await Promise.all([preview(0), preview(1)])
      return { index, kind: kindOf(hunk), cells: alignment.cellsOf(index), ranges, previews }
    }),
  )
}

export function mapDifferences(
  alignment: Alignment,
  cells: number,
  shares: number,
): (DifferenceKind | undefined)[] {
  return Array.from({ length: shares }, (_, share) => {
    const range = {
      start: Math.floor((share / shares) * cells),
      end: Math.ceil(((share + 1) / shares) * cells),
    }
    const indexes = alignment.hunksIn(range)
    if (lengthOf(indexes) === 0) return undefined

    // One hunk can span many shares, which then show its paired part and its gap apart.
    const { aLength, bLength } = alignment.hunk(indexes.start)
    const paired = rangeAt(alignment.cellsOf(indexes.start).start, Math.min(aLength, bLength))
    if (lengthOf(indexes) === 1)
      return overlap(range, paired) ? 'changed' : aLength < bLength ? 'added' : 'removed'
    const totals = alignment.totals(indexes)
    return DIFFERENCE_KINDS.reduce((most, kind) => (totals[kind] > totals[most] ? kind : most))
  })
}
