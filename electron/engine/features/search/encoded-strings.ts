import type { StringsQuery } from '#shared/features/strings'
import { type Range, rangeAt } from '#shared/range'
import { Boundaries, contextOf } from '#shared/text/encodings/boundaries'
import { type Codec, decodeBytes } from '#shared/text/encodings/codec'
import type { JobContext, Reader } from '../../core/jobs/job'
import { readBytes } from '../../core/jobs/readers'
import type { BlockScan } from './hits'

/** A string that outlasts its block is followed in parts of this size. */
const PART_SIZE = 64 * 1024
/** The filter sees no more of a string than this. */
export const MAX_FILTERED_BYTES = 2 ** 20

/** A tab is the one control that text may hold. A byte-order mark is no part of the text after it. */
const PRINTABLE = /^(?:\t|[^\p{Cc}\p{Cn}\p{Co}\p{Zl}\p{Zp}\ufeff])+$/u
const [UNKNOWN, YES, NO] = [0, 1, 2]

/** Finds the runs of printable characters of one encoding that start in a range. */
export function encodedStringsScan(
  input: Reader,
  { minLength, filter }: StringsQuery,
  codec: Codec,
  blockSize: number,
  progress: JobContext['progress'],
): BlockScan {
  const maxHits = Math.ceil(blockSize / 2)
  const [starts, lengths] = [new Int32Array(maxHits), new Float64Array(maxHits)]
  const isPrintable = printabilityTestFor(codec)
  const wanted = filter.toLowerCase()

  return (range) => {
    let count = 0
    // The run at hand. It may have started in the block before, which then has it as a hit.
    let runStart = 0
    let characters = 0
    // The bytes at hand, which start at the offset `origin`.
    let bytes: Uint8Array = new Uint8Array()
    let origin = 0

    const passesFilter = (end: number): boolean => {
      const seen = { start: runStart, end: Math.min(end, runStart + MAX_FILTERED_BYTES) }
      const raw =
        runStart >= origin ? bytes.subarray(seen.start - origin, seen.end - origin) : readBytes(input, seen)
      return decodeBytes(codec, raw).toLowerCase().includes(wanted)
    }
    const addRun = (end: number): void => {
      if (runStart < range.start || (wanted !== '' && !passesFilter(end))) return
      starts[count] = runStart - range.start
      lengths[count++] = end - runStart
    }
    /** Reads on to the end of a part, or of the run that is past the range. Returns where the next character starts. */
    const read = (part: Range): number => {
      const context = contextOf(codec, part)
      bytes = readBytes(input, context)
      origin = context.start
      const boundaries = new Boundaries(codec, bytes, origin)
      let at = boundaries.startOf(part.start - origin)
      for (const end = Math.min(part.end, input.size) - origin; at < end;) {
        const length = boundaries.lengthAt(at)
        if (length > 0 && isPrintable(bytes, at, length)) {
          if (characters++ === 0) runStart = origin + at
        } else {
          if (characters >= minLength) addRun(origin + at)
          characters = 0
          if (origin + at >= range.end) break
        }
        at += length || codec.unitBytes
      }
      return origin + at
    }

    let offset = read({ start: Math.max(0, range.start - 1), end: range.end })
    const isInOwnRun = (): boolean => characters > 0 && runStart >= range.start
    while (isInOwnRun() && offset < input.size) {
      progress(offset, input.size)
      offset = read(rangeAt(offset, PART_SIZE))
    }
    if (characters >= minLength) addRun(input.size)
    return { origin: range.start, starts: starts.subarray(0, count), lengths: lengths.subarray(0, count) }
  }
}

/** The test remembers its answer for each character of up to two bytes. */
function printabilityTestFor(codec: Codec): (bytes: Uint8Array, at: number, length: number) => boolean {
  const endTokens = new Set(codec.encoding.kind === 'table' ? codec.encoding.endTokens : undefined)
  const isPrintable = (text: string): boolean => PRINTABLE.test(text) && !endTokens.has(text)
  const answers = new Uint8Array(0x10100)
  return (bytes, at, length) => {
    if (length > 2) return isPrintable(codec.textAt(bytes, at, length))
    const slot = length === 1 ? 0x10000 + bytes[at]! : (bytes[at]! << 8) | bytes[at + 1]!
    if (answers[slot] === UNKNOWN) answers[slot] = isPrintable(codec.textAt(bytes, at, length)) ? YES : NO
    return answers[slot] === YES
  }
}
