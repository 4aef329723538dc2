import { firstIndex, lengthOf, type Range, rangeAt, shifted } from '#shared/range'
import { repeatInto } from '../document/repeat-bytes'
import { type Piece, piecesOf, type Slice } from '../document/slice'
import { type OpenFile, readExactlySync } from '../file/exact-io'
import { partsOf } from '../file/overlay'
import type { BlockCalls } from '../system/system-calls'
import { isSparse, leadingHoleOf, type PackedFile, readAroundHoles } from './file-holes'
import type { Reader } from './job'

const MAX_FILL_PATTERN_BYTES = 256

/** A slice in a form that crosses to a worker cheaply. Threads share descriptors, so no file's bytes are in it. */
export interface PackedSlice {
  readonly size: number
  /** For each piece: its offset in the slice, its store, and its start in that store. */
  readonly offsets: Float64Array
  readonly stores: Int32Array
  readonly starts: Float64Array
  /** Store `n` is `files[n]`, and store `~n` is what lies between `bounds[n]` and `bounds[n + 1]` of `bytes`. */
  readonly files: readonly PackedFile[]
  readonly bounds: Float64Array
  readonly bytes: Uint8Array
}

/** A part of a piece, in a store that a worker can read directly. */
interface Span {
  readonly store: Uint8Array | OpenFile | PackedFile
  readonly start: number
  readonly length: number
}

export function packSlice(slice: Slice): PackedSlice {
  const pieces = [...piecesOf(slice)].flatMap(spansOf)
  const files: PackedFile[] = []
  const arrays: Uint8Array[] = []
  const numbers = new Map<Span['store'], number>()
  const numberOf = (store: Span['store']): number => {
    const number =
      numbers.get(store) ??
      (store instanceof Uint8Array
        ? ~(arrays.push(store) - 1)
        : files.push({
            descriptor: store.descriptor,
            path: store.path,
            holes: 'holes' in store ? store.holes : 0,
          }) - 1)
    numbers.set(store, number)
    return number
  }
  const stores = Int32Array.from(pieces, (piece) => numberOf(piece.store))
  const starts = Float64Array.from(pieces, (piece) => piece.start)
  const offsets = runningLengths(pieces)
  return {
    size: slice.length,
    offsets,
    stores,
    starts,
    files,
    bounds: runningLengths(arrays),
    bytes: Buffer.concat(arrays),
  }
}

/** With a `system`, it knows where the holes of its files are. It asks each time, and so keeps no list of them. */
export function readerOf(slice: PackedSlice, system?: BlockCalls): Reader {
  const { size, offsets, stores, starts, files, bounds, bytes } = slice
  const zerosOfPiece = (index: number, range: Range): number => {
    const file = files[stores[index]!]
    if (!file) return isZerosPiece(slice, index) ? lengthOf(range) : 0
    const inFile = shifted(range, starts[index]! - offsets[index]!)
    return system && isSparse(file) ? leadingHoleOf(system, file, inFile) : 0
  }

  return {
    size,
    read(offset, into): void {
      if (offset < 0 || offset + into.length > size) throw new RangeError('Read outside the input')
      for (let filled = 0, index = pieceIndexAt(slice, offset); filled < into.length; index++) {
        const start = starts[index]! + (offset + filled - offsets[index]!)
        const part = into.subarray(filled, Math.min(into.length, offsets[index + 1]! - offset))
        const store = stores[index]!
        if (store < 0) repeatInto(part, bytes.subarray(bounds[~store], bounds[~store + 1]), start)
        else if (system && isSparse(files[store]!)) readAroundHoles(system, files[store]!, start, part)
        else readExactlySync(files[store]!, start, part)
        filled += part.length
      }
    },
    leadingZeros({ start, end }): number {
      if (start < 0 || end > size) throw new RangeError('Read outside the input')
      let offset = start
      for (let index = pieceIndexAt(slice, start); offset < end; index++) {
        const partEnd = Math.min(end, offsets[index + 1]!)
        offset += zerosOfPiece(index, { start: offset, end: partEnd })
        if (offset < partEnd) break
      }
      return offset - start
    },
  }
}

export function pieceIndexAt({ offsets, stores }: PackedSlice, offset: number): number {
  return firstIndex(stores.length, (piece) => offsets[piece + 1]! > offset)
}

/** Whether a piece is a fill of zeros. A long array is taken for data, since it would have to be read to tell. */
export function isZerosPiece({ stores, bounds, bytes }: PackedSlice, index: number): boolean {
  const store = stores[index]!
  if (store >= 0 || bounds[~store + 1]! - bounds[~store]! > MAX_FILL_PATTERN_BYTES) return false
  return bytes.subarray(bounds[~store], bounds[~store + 1]).every((byte) => byte === 0)
}

/** Splits a piece where its source has kept bytes, and cuts an array down to the part that is used. */
function spansOf(piece: Piece): Span[] {
  const { store, start, length } = piece
  if (store instanceof Uint8Array) return [trimmed(piece)]
  return Array.from(partsOf(store.overlay, rangeAt(start, length)), (part) =>
    part.kept ? trimmed(part.kept) : { store, start: part.start, length: lengthOf(part) },
  )
}

function trimmed(span: Span): Span {
  const { store, start, length } = span
  const isPartOfArray = store instanceof Uint8Array && length < store.length && start + length <= store.length
  return isPartOfArray ? { store: store.subarray(start, start + length), start: 0, length } : span
}

/** Where each item starts when they are laid end to end, and then where the last one ends. */
function runningLengths(items: readonly { readonly length: number }[]): Float64Array {
  const sums = new Float64Array(items.length + 1)
  items.forEach((item, index) => (sums[index + 1] = sums[index]! + item.length))
  return sums
}
