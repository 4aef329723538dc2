import { appendRange, type Range } from '#shared/range'
import type { Source } from '../file/source'

/** Where a piece's bytes are: in a file, or in an array, which repeats for as long as the piece needs. */
type Store = Source | Uint8Array

export interface Piece {
  readonly store: Store
  readonly start: number
  readonly length: number
  /** It was pasted, so it is an unsaved edit even if its store is the document's own file. */
  readonly isCopy?: boolean
  /** It stands for addresses that a firmware image leaves out. Its bytes are only a filling. */
  readonly isGap?: boolean
}

interface Branch {
  readonly left: Slice
  readonly right: Slice
  readonly length: number
  readonly height: number
}

/**
 * An immutable sequence of bytes: an AVL tree whose leaves are pieces of files or arrays. Cutting and joining take
 * logarithmic time and copy no bytes, so one type serves documents, undo, the clipboard and jobs.
 *
 * Contract: a slice never changes, and it does not keep its files open. Whoever holds one past the current call
 * retains its sources, with `SourceRefs` or `withRetained`.
 *
 * Thread: the main one. `packSlice` makes the form that a worker reads.
 *
 * To add another kind of bytes, make a `Source` of them. A slice needs no new kind of piece.
 */
export type Slice = Piece | Branch

export const EMPTY: Slice = { store: new Uint8Array(), start: 0, length: 0 }

export function sliceOfSource(source: Source): Slice {
  return { store: source, start: 0, length: source.size }
}

/** `bytes`, repeated or cut short to `length`. The array must not be changed afterwards. */
export function sliceOfBytes(bytes: Uint8Array, length = bytes.length): Slice {
  return { store: bytes, start: 0, length }
}

/** A gap in a firmware image, which reads as `filling`, repeated. */
export function gapOf(length: number, filling: Uint8Array = Uint8Array.of(0xff)): Slice {
  return { store: filling, start: 0, length, isGap: true }
}

/** The ranges of a slice that are gaps, or those that are not, with neighbours joined. */
export function rangesOf(slice: Slice, kind: 'gaps' | 'data'): Range[] {
  const ranges: Range[] = []
  let end = 0
  for (const { length, isGap = false } of piecesOf(slice)) {
    const start = end
    end += length
    if (isGap === (kind === 'gaps')) appendRange(ranges, { start, end })
  }
  return ranges
}

/** Where the first byte that is not in a gap is, if there is one. */
export function firstDataOffset(slice: Slice): number | undefined {
  let offset = 0
  for (const { length, isGap } of piecesOf(slice)) {
    if (!isGap) return offset
    offset += length
  }
  return undefined
}

export function subslice(slice: Slice, { start, end }: Range): Slice {
  const from = Math.max(start, 0)
  const to = Math.min(end, slice.length)
  if (from >= to) return EMPTY
  if (to - from === slice.length) return slice
  if (!isBranch(slice)) return { ...slice, start: slice.start + from, length: to - from }
  const middle = slice.left.length
  return join(
    subslice(slice.left, { start, end }),
    subslice(slice.right, { start: start - middle, end: end - middle }),
  )
}

export function concat(...slices: Slice[]): Slice {
  return slices.reduce(join, EMPTY)
}

/** Some ranges of a slice, end to end. */
export function concatRanges(slice: Slice, ranges: readonly Range[]): Slice {
  return ranges.reduce((joined, range) => join(joined, subslice(slice, range)), EMPTY)
}

/** `slice`, with `inserted` in place of `range`. */
export function splice(slice: Slice, range: Range, inserted: Slice): Slice {
  const before = subslice(slice, { start: 0, end: range.start })
  const after = subslice(slice, { start: range.end, end: slice.length })
  return concat(before, inserted, after)
}

/** A slice of the same length that has only zeros outside a range, for a job that reads no more. It is cheap to hand over. */
export function excerptOf(slice: Slice, range: Range): Slice {
  const zeros = sliceOfBytes(new Uint8Array(1), slice.length)
  return splice(zeros, range, subslice(slice, range))
}

/** The pieces in order, none of them empty. */
export function* piecesOf(slice: Slice): Generator<Piece> {
  const pending = [slice]
  for (let next = pending.pop(); next; next = pending.pop()) {
    if (isBranch(next)) pending.push(next.right, next.left)
    else if (next.length > 0) yield next
  }
}

/** A slice with something else in place of each piece. */
export function mapPieces(slice: Slice, replace: (piece: Piece) => Slice): Slice {
  return isBranch(slice)
    ? join(mapPieces(slice.left, replace), mapPieces(slice.right, replace))
    : replace(slice)
}

export function copyOf(slice: Slice): Slice {
  return mapPieces(slice, (piece) => ({ ...piece, isCopy: true }))
}

/** Whether a piece is a fill of zeros. */
export function isZeros({ store }: Piece): boolean {
  return store instanceof Uint8Array && store.every((byte) => byte === 0)
}

export function sourcesOf(...slices: Slice[]): Set<Source> {
  const sources = new Set<Source>()
  for (const slice of slices) {
    for (const { store } of piecesOf(slice)) if (!(store instanceof Uint8Array)) sources.add(store)
  }
  return sources
}

export function heightOf(slice: Slice): number {
  return isBranch(slice) ? slice.height : 0
}

function isBranch(slice: Slice): slice is Branch {
  return 'height' in slice
}

function branch(left: Slice, right: Slice): Branch {
  return {
    left,
    right,
    length: left.length + right.length,
    height: Math.max(heightOf(left), heightOf(right)) + 1,
  }
}

/** Descends the taller tree's inner edge to a subtree of the other's height, and rebalances on the way back. */
function join(left: Slice, right: Slice): Slice {
  if (left.length === 0) return right
  if (right.length === 0) return left
  if (isBranch(left) && left.height > heightOf(right) + 1) return balance(left.left, join(left.right, right))
  if (isBranch(right) && right.height > heightOf(left) + 1)
    return balance(join(left, right.left), right.right)
  return branch(left, right)
}

/** Joins trees whose heights differ by at most two, with a single or a double rotation. */
function balance(left: Slice, right: Slice): Branch {
  if (isBranch(left) && left.height > heightOf(right) + 1) {
    const inner = left.right
    return isBranch(inner) && inner.height > heightOf(left.left)
      ? branch(branch(left.left, inner.left), branch(inner.right, right))
      : branch(left.left, branch(inner, right))
  }
  if (isBranch(right) && right.height > heightOf(left) + 1) {
    const inner = right.left
    return isBranch(inner) && inner.height > heightOf(right.right)
      ? branch(branch(left, inner.left), branch(inner.right, right.right))
      : branch(branch(left, inner), right.right)
  }
  return branch(left, right)
}
