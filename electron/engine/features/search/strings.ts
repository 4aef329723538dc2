import { type Encoding, ENCODINGS, type StringsQuery } from '#shared/features/strings'
import { chunksOf, lengthOf, type Range, rangeAt } from '#shared/range'
import type { JobContext, Reader } from '../../core/jobs/job'
import { readBytes } from '../../core/jobs/readers'
import { createKernels } from '../../core/kernels/kernels'
import { type CharacterMeasure, utf16beLengthAt, utf16leLengthAt, utf8LengthAt } from './characters'
import { MAX_FILTERED_BYTES } from './encoded-strings'
import type { BlockScan } from './hits'

const PART_SIZE = 64 * 1024
/** Read on each side of a part: for the kernel, and to weigh the two orders of UTF-16 against each other. */
const MARGIN = 256
const MAX_CHARACTER_BYTES = 4
/** The kernel can check at most this many characters of a string's start. */
const MAX_KERNEL_LENGTH = 4

/** In the kernel's order. */
const MEASURES = [utf8LengthAt, utf16leLengthAt, utf16beLengthAt]

/** Finds the strings that start in a range. Each hit's tag is its index in ENCODINGS. */
export function stringsScan(
  input: Reader,
  { minLength, filter, skipsUtf16 }: StringsQuery,
  blockSize: number,
  progress: JobContext['progress'],
): BlockScan {
  const kernels = createKernels()
  const buffer = kernels.allocate(PART_SIZE + 2 * MARGIN)
  const candidates = new Int32Array(buffer.buffer, kernels.allocate(PART_SIZE * 12).byteOffset, PART_SIZE * 3)
  const maxHits = 2 * blockSize + 2
  const [starts, lengths, tags] = [
    new Int32Array(maxHits),
    new Float64Array(maxHits),
    new Uint8Array(maxHits),
  ]
  const wanted = filter.toLowerCase()

  /** The bytes at hand, which start at the offset `first`. */
  let data: Buffer = Buffer.alloc(0)
  let first = 0
  /** How many characters the string has that `follow` measured last. */
  let characters = 0

  /** Where the string at an offset ends, however far off that is. */
  const follow = (start: number, measure: CharacterMeasure): number => {
    characters = 0
    for (let bytes = data, origin = first, at = start - first; ; at = 0) {
      for (let size = 0; at < bytes.length && (size = measure(bytes, at)) > 0; at += size) characters++
      if (at + MAX_CHARACTER_BYTES <= bytes.length || origin + bytes.length === input.size) return origin + at
      origin += at
      progress(origin, input.size)
      bytes = readBytes(input, rangeAt(origin, PART_SIZE))
    }
  }

  /**
   * UTF-16 that is read one byte off is also text, in the other byte order. The longer reading wins. If both give the
   * same text, the one at an even offset wins.
   */
  const isMisreading = (start: number, count: number, rival: CharacterMeasure): boolean => {
    let before = 0
    for (let at = start - first - 1; at >= 0 && before < MARGIN / 2 - 1 && rival(data, at) > 0; at -= 2)
      before++
    follow(start + 1, rival)
    const saysTheSame = before + characters === count && before === (rival === utf16beLengthAt ? 1 : 0)
    return before + characters > count || (saysTheSame && start % 2 === 1)
  }

  const passes = (range: Range, encoding: Encoding): boolean => {
    const end = Math.min(range.end, range.start + MAX_FILTERED_BYTES)
    const bytes =
      end - first <= data.length
        ? data.subarray(range.start - first, end - first)
        : readBytes(input, { ...range, end })
    return decodeString(bytes, encoding).toLowerCase().includes(wanted)
  }

  return (range) => {
    let count = 0
    for (const part of chunksOf(range, PART_SIZE)) {
      first = Math.max(0, part.start - MARGIN)
      const skipped = MARGIN - (part.start - first)
      data = Buffer.from(
        buffer.buffer,
        buffer.byteOffset + skipped,
        Math.min(input.size, part.end + MARGIN) - first,
      )
      input.read(first, data)
      buffer.fill(0, 0, skipped).fill(0, skipped + data.length, lengthOf(part) + 2 * MARGIN)
      const found = kernels.findStringStarts(
        buffer.byteOffset + MARGIN,
        lengthOf(part),
        Math.min(minLength, MAX_KERNEL_LENGTH),
        candidates.byteOffset,
      )

      for (let index = 0; index < found; index++) {
        const start = part.start + (candidates[index]! >> 2)
        const order = candidates[index]! & 3
        const measure = MEASURES[order]!
        if (order > 0 && (skipsUtf16 || (start - first >= 2 && measure(data, start - first - 2) > 0)))
          continue
        const stop = order === 0 ? endOfAscii(data, start - first) : data.length
        const isPlain = stop + MAX_CHARACTER_BYTES <= data.length && utf8LengthAt(data, stop) === 0
        if (isPlain) characters = first + stop - start
        const end = isPlain ? first + stop : follow(start, measure)
        const tag = order > 0 ? order + 1 : Number(end - start > characters)
        if (
          characters < minLength ||
          (order > 0 && isMisreading(start, characters, order === 1 ? utf16beLengthAt : utf16leLengthAt))
        )
          continue
        if (wanted !== '' && !passes({ start, end }, ENCODINGS[tag]!)) continue
        starts[count] = start - range.start
        lengths[count] = end - start
        tags[count++] = tag
      }
    }
    return {
      origin: range.start,
      starts: starts.subarray(0, count),
      lengths: lengths.subarray(0, count),
      tags: tags.subarray(0, count),
    }
  }
}

/** Where printable ASCII ends. Nearly every string is no more than that, and is measured without a call for each character. */
function endOfAscii(data: Uint8Array, start: number): number {
  let end = start
  while (end < data.length && (data[end]! - 0x20) >>> 0 < 0x5f) end++
  return end
}

/** A character that is cut off at the end is left out, or replaced. */
export function decodeString(bytes: Buffer, encoding: Encoding): string {
  if (encoding === 'utf16be')
    return Buffer.from(bytes.subarray(0, bytes.length & ~1))
      .swap16()
      .toString('utf16le')
  return bytes.toString(encoding === 'ascii' ? 'latin1' : encoding)
}
