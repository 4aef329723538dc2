import { appendRange, type Range, rangeAt, totalLengthOf } from '#shared/range'
import { piecesOf, type Slice } from '../document/slice'
import type { Move } from '../file/shift-plan'
import type { Source } from '../file/source'

const MAX_NEW_BYTES = 64 * 2 ** 20

/** How a new version of a file is made from the old one. Both lists are in the order of the file. */
export interface OrderedEdits {
  /** The bytes that survive, whether they move or not. */
  readonly survivors: readonly Move[]
  /** Where the new version has bytes from anywhere else. */
  readonly added: readonly Range[]
}

/**
 * Undefined unless the route Shift can make `content` from `origin`. Bytes of the file that are out of order, as after
 * a cut and a paste, count as new ones, and there may be only so many of those.
 */
export function orderedEditsOf(content: Slice, origin: Source): OrderedEdits | undefined {
  const survivors: Move[] = []
  const added: Range[] = []
  let [to, survivorsEnd] = [0, 0]
  for (const { store, start, length, isCopy } of piecesOf(content)) {
    if (store === origin && !isCopy && start >= survivorsEnd) {
      survivors.push({ from: start, to, length })
      survivorsEnd = start + length
    } else appendRange(added, rangeAt(to, length))
    to += length
  }
  return totalLengthOf(added) <= MAX_NEW_BYTES ? { survivors, added } : undefined
}
