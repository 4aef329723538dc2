import type { Range } from '../../range'
import type { Codec } from './codec'

const BLOCK_BYTES = 16 * 1024
/** `contextOf` starts no further before a range than this, and one character. */
export const MAX_LOOK_BACK_BYTES = 2 * BLOCK_BYTES

/** The bytes that are needed to read a range. The end may lie past the end of the file. */
export function contextOf({ isSelfSynchronizing, maxBytes, unitBytes }: Codec, range: Range): Range {
  const reach = maxBytes - unitBytes
  const unitStart = range.start - (range.start % unitBytes)
  const previousBlock = range.start - (range.start % BLOCK_BYTES) - BLOCK_BYTES
  return {
    start: Math.max(0, (isSelfSynchronizing ? unitStart : previousBlock) - reach),
    end: range.end + 2 * (maxBytes - 1),
  }
}

/**
 * Tells where characters start in part of a file, with the same result for any part that has its `contextOf`.
 *
 * A boundary is certain if no valid sequence spans it, since every reading from further back arrives there. Reading
 * goes on from the last certain boundary. If a whole block has none, one is forced at the start of the next block, so
 * that there is a limit to looking back.
 *
 * All positions are indexes in `bytes`.
 */
export class Boundaries {
  readonly #codec: Codec
  readonly #bytes: Uint8Array
  /** How far into its block the first byte lies. */
  readonly #phase: number

  /** `bytesOffset` is where the bytes are in the file. It is a multiple of the codec's unit. */
  constructor(codec: Codec, bytes: Uint8Array, bytesOffset: number) {
    this.#codec = codec
    this.#bytes = bytes
    this.#phase = bytesOffset % BLOCK_BYTES
  }

  /** The length of the character at a boundary, or 0 for a bad unit. */
  lengthAt(at: number): number {
    const length = this.#codec.lengthAt(this.#bytes, at)
    if (length < 2) return length
    const blockEnd = this.#blockStartOf(at) + BLOCK_BYTES
    const isCut =
      at + length > blockEnd && blockEnd >= BLOCK_BYTES && this.#lastCertain(blockEnd - BLOCK_BYTES, at) < 0
    return isCut ? this.#codec.lengthAt(this.#bytes.subarray(0, blockEnd), at) : length
  }

  /** Where the character starts that holds a byte. A `known` boundary, at or before that byte, saves work. */
  startOf(at: number, known = 0): number {
    const blockStart = this.#blockStartOf(at)
    const earliest = Math.max(known, blockStart - BLOCK_BYTES)
    let start = this.#lastCertain(earliest, at)
    if (start < 0) start = earliest === known ? known : blockStart
    for (;;) {
      const next = start + (this.lengthAt(start) || this.#codec.unitBytes)
      if (next > at) return start
      start = next
    }
  }

  #blockStartOf(at: number): number {
    return at - ((this.#phase + at) % BLOCK_BYTES)
  }

  /** The last certain boundary from `first` to `last`, both included, or -1. */
  #lastCertain(first: number, last: number): number {
    const { unitBytes } = this.#codec
    for (let at = last - (last % unitBytes); at >= first; at -= unitBytes) if (!this.#isSpanned(at)) return at
    return -1
  }

  #isSpanned(at: number): boolean {
    const { maxBytes, unitBytes } = this.#codec
    for (let back = unitBytes; back < maxBytes && back <= at; back += unitBytes)
      if (this.#codec.lengthAt(this.#bytes, at - back) > back) return true
    return false
  }
}
