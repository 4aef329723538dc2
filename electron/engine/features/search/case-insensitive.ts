import { type CaseInsensitiveText, maxHitBytes, type Needle } from '#shared/bytes/pattern'
import type { Reader } from '../../core/jobs/job'
import { readBytes } from '../../core/jobs/readers'
import { type BlockScan, filterHits } from './hits'
import { needleScan } from './needle'

/** Looks for the bits that all spellings share, and then checks each place, unless those bits say it all. */
export function caseInsensitiveScan(
  input: Reader,
  pattern: CaseInsensitiveText,
  blockSize: number,
): BlockScan {
  const { needle, isExact } = sharedBitsOf(pattern)
  const scan = needleScan(input, needle, blockSize)
  if (isExact) return scan

  const reach = maxHitBytes(pattern)
  return (range) => {
    const hits = scan(range)
    const { origin, starts } = hits
    if (starts.length === 0) return hits
    const first = starts[0]!
    const data = readBytes(input, { start: origin + first, end: origin + starts.at(-1)! + reach })
    return filterHits(hits, (start) => lengthAt(data, start - first, pattern))
  }
}

/**
 * A masked needle of the bits that all spellings share. It ends at the first character whose spellings differ in
 * length, since later ones have no fixed offset.
 */
function sharedBitsOf({ characters }: CaseInsensitiveText): { needle: Needle; isExact: boolean } {
  const [bytes, mask]: [number[], number[]] = [[], []]
  let isExact = true
  for (const ways of characters) {
    const shortest = ways.reduce((a, b) => (b.length < a.length ? b : a))
    let admitted = 1
    shortest.forEach((byte, index) => {
      const free = ways.reduce((bits, way) => bits | (way[index]! ^ byte), 0)
      for (let bits = free; bits > 0; bits &= bits - 1) admitted *= 2
      bytes.push(byte)
      mask.push(~free)
    })
    const isEven = ways.every((way) => way.length === shortest.length)
    isExact &&= isEven && admitted === ways.length
    if (!isEven) break
  }
  return { needle: { kind: 'needle', bytes: Uint8Array.from(bytes), mask: Uint8Array.from(mask) }, isExact }
}

/** The length in bytes of the text at `start`, or 0 if it is not there. */
function lengthAt(data: Uint8Array, start: number, { characters }: CaseInsensitiveText): number {
  let end = start
  for (const ways of characters) {
    const way = ways.find((bytes) => bytes.every((byte, index) => byte === data[end + index]))
    if (!way) return 0
    end += way.length
  }
  return end - start
}
