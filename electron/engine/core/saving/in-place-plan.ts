import { appendRange, lengthOf, type Range, rangeAt, totalLengthOf } from '#shared/range'
import { readRange } from '../document/read-range'
import { isZeros, piecesOf, type Slice, sliceOfSource, sourcesOf } from '../document/slice'
import type { Patch } from '../file/patches'
import type { Source } from '../file/source'
import { withRetained } from '../file/source-refs'

const MAX_PATCHED_BYTES = 64 * 2 ** 20

interface InPlacePlan {
  /** What must be written, or cut off the end. */
  readonly ranges: readonly Range[]
  readonly movesBytes: boolean
}

/** Says how to turn `origin` into `content`. Undefined if too many bytes change or move. */
export function planInPlace(content: Slice, origin: Source): InPlacePlan | undefined {
  let movesBytes = false
  const ranges: Range[] = []
  const add = (range: Range): void => {
    if (lengthOf(range) > 0) appendRange(ranges, range)
  }

  let offset = 0
  for (const piece of piecesOf(content)) {
    const isSurvivor = piece.store === origin && !piece.isCopy
    const isMoved = isSurvivor && piece.start !== offset
    movesBytes ||= isMoved
    // Zeros past the old end need no write, since extending the file makes them.
    if (!isSurvivor || isMoved)
      add(
        isZeros(piece)
          ? { start: offset, end: Math.min(offset + piece.length, origin.size) }
          : rangeAt(offset, piece.length),
      )
    offset += piece.length
  }
  add({ start: content.length, end: origin.size })
  return totalLengthOf(ranges) <= MAX_PATCHED_BYTES ? { ranges, movesBytes } : undefined
}

export function readPatches(content: Slice, origin: Source, ranges: readonly Range[]): Promise<Patch[]> {
  return withRetained([origin, ...sourcesOf(content)], async () => {
    const patches: Patch[] = []
    for (const range of ranges) {
      patches.push({
        offset: range.start,
        before: await readRange(sliceOfSource(origin), range),
        after: await readRange(content, range),
      })
    }
    return patches
  })
}
