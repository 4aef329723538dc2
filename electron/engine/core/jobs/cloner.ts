import type { Range } from '#shared/range'
import type { Stats } from '../file/disk'
import { codeOf } from '../file/errors'
import type { OpenFile } from '../file/exact-io'
import type { BlockCalls } from '../system/system-calls'
import { type PackedSlice, pieceIndexAt } from './packed-slice'

/** A piece is cloned only if it is longer than this. Cloning less would save little, and scatter the new file. */
const MAX_UNCLONED_BYTES = 2 ** 20
/** A clone first flushes its range, and cannot be cancelled meanwhile. */
const MAX_BYTES_PER_CLONE = 128 * 2 ** 20
/** Smaller blocks are rare, and are cloned in groups of this size. */
const MIN_BLOCK_SIZE = 4096

/** Whole blocks of a file, and the range of a slice that they make up. */
export interface CloneableRange extends Range {
  readonly file: OpenFile
  readonly fileOffset: number
}

/** The unit of cloning, on the file system of a file or a folder. */
export function blockSizeOf({ blksize }: Stats): number {
  return Math.max(MIN_BLOCK_SIZE, Number(blksize))
}

/** The whole blocks of a piece, if they would be whole blocks in a copy of the slice too. */
export function cloneableRangeOf(
  { offsets, stores, starts, files }: PackedSlice,
  index: number,
  blockSize: number,
): CloneableRange | undefined {
  const store = stores[index]!
  const shift = starts[index]! - offsets[index]!
  const start = Math.ceil(offsets[index]! / blockSize) * blockSize
  const end = Math.floor(offsets[index + 1]! / blockSize) * blockSize
  return store >= 0 &&
    shift % blockSize === 0 &&
    offsets[index + 1]! - offsets[index]! > MAX_UNCLONED_BYTES &&
    end > start
    ? { start, end, file: files[store]!, fileOffset: start + shift }
    : undefined
}

/** If this is false, no file system can clone any of the slice. */
export function mayBeCloned(slice: PackedSlice): boolean {
  return slice.stores.some((_, index) => cloneableRangeOf(slice, index, MIN_BLOCK_SIZE))
}

/** Like `cloneRange`. XFS can lack the room to record a clone and yet have room for a copy, so that gives false too. */
export function tryCloneRange(system: BlockCalls, ...values: Parameters<BlockCalls['cloneRange']>): boolean {
  try {
    return system.cloneRange(...values)
  } catch (error) {
    if (codeOf(error) === 'ENOSPC') return false
    throw error
  }
}

/**
 * Makes a file that is to be a copy of a slice share blocks with the slice's files. Bytes that a source has kept in
 * its overlay are separate pieces of a packed slice, so they are never taken from its file.
 */
export class Cloner {
  readonly #system: BlockCalls
  readonly #slice: PackedSlice
  readonly #descriptor: number
  readonly #blockSize: number
  /** The files whose blocks the system would not share. */
  readonly #refused = new Set<OpenFile>()

  constructor(system: BlockCalls, slice: PackedSlice, descriptor: number, blockSize: number) {
    this.#system = system
    this.#slice = slice
    this.#descriptor = descriptor
    this.#blockSize = blockSize
  }

  /** Clones some of the slice's bytes from an offset on, and returns how many. That is 0 if they must be copied. */
  cloneFrom(offset: number): number {
    if (offset % this.#blockSize !== 0) return 0
    const range = cloneableRangeOf(this.#slice, pieceIndexAt(this.#slice, offset), this.#blockSize)
    if (!range || offset >= range.end || this.#refused.has(range.file)) return 0
    const length = Math.min(range.end - offset, MAX_BYTES_PER_CLONE)
    const fileOffset = range.fileOffset + offset - range.start
    if (tryCloneRange(this.#system, range.file.descriptor, fileOffset, this.#descriptor, offset, length))
      return length
    this.#refused.add(range.file)
    return 0
  }
}
