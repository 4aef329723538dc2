import type { Needle } from '#shared/bytes/pattern'
import type { Spellings } from '#shared/bytes/spellings'
import type { Reader } from '../../core/jobs/job'
import { readBytes } from '../../core/jobs/readers'
import { type BlockScan, filterHits } from './hits'
import { needleScan } from './needle'

/** More bytes would hardly narrow down the places to check. */
const MAX_SHARED_BYTES = 16

/** Looks for the bits that all spellings share, and then checks each place. Where several fit, the longest is the hit. */
export function spellingsScan(input: Reader, pattern: Spellings, blockSize: number): BlockScan {
  const scan = needleScan(input, sharedBitsOf(pattern), blockSize)
  const lengthAt = matcherOf(pattern)
  return (range) => {
    const hits = scan(range)
    if (hits.starts.length === 0) return hits
    const first = hits.starts[0]!
    const data = readBytes(input, {
      start: hits.origin + first,
      end: hits.origin + hits.starts.at(-1)! + pattern.maxBytes,
    })
    return filterHits(hits, (start) => lengthAt(data, start - first))
  }
}

/** A masked needle that every spelling starts with. */
function sharedBitsOf({ steps }: Spellings): Needle {
  const [alwaysSet, everSet] = [new Uint8Array(MAX_SHARED_BYTES).fill(0xff), new Uint8Array(MAX_SHARED_BYTES)]
  /** For each offset in a hit: the indexes in the text that a spelling can have reached there. */
  const reached = Array.from({ length: MAX_SHARED_BYTES }, (_, offset) => new Set(offset === 0 ? [0] : []))
  let length = 0
  for (; length < MAX_SHARED_BYTES && !reached[length]!.has(steps.length); length++) {
    for (const { bytes, next } of [...reached[length]!].flatMap((index) => steps[index]!)) {
      reached[length + bytes.length]?.add(next)
      for (let index = 0; index < Math.min(bytes.length, MAX_SHARED_BYTES - length); index++) {
        alwaysSet[length + index]! &= bytes[index]!
        everSet[length + index]! |= bytes[index]!
      }
    }
  }
  const bytes = alwaysSet.slice(0, length)
  return { kind: 'needle', bytes, mask: bytes.map((byte, index) => ~(byte ^ everSet[index]!)) }
}

/** Returns a function that gives the length of the longest spelling at an index, or 0. */
function matcherOf({ steps, maxBytes }: Spellings): (data: Uint8Array, start: number) => number {
  const canStart = new Uint8Array(256)
  for (const { bytes } of steps[0]!) canStart[bytes[0]!] = 1
  // Each state is an index in the text and a number of bytes, as one number.
  const stride = maxBytes + 1
  const pending: number[] = []

  return (data, start) => {
    if (canStart[data[start]!] === 0) return 0
    let longest = 0
    /** Without this, keys that overlap could take exponential time. Nearly every place has no fork, and needs none. */
    let seen: Set<number> | undefined
    for (let state: number | undefined = 0; state !== undefined; state = pending.pop()) {
      if (pending.length > 0) seen ??= new Set()
      if (seen?.has(state)) continue
      seen?.add(state)
      const length = state % stride
      for (const { bytes, next } of steps[(state - length) / stride]!) {
        if (!isAt(data, start + length, bytes)) continue
        if (next === steps.length) longest = Math.max(longest, length + bytes.length)
        else pending.push(next * stride + length + bytes.length)
      }
    }
    return longest
  }
}

function isAt(data: Uint8Array, at: number, bytes: Uint8Array): boolean {
  for (let index = 0; index < bytes.length; index++) if (data[at + index] !== bytes[index]) return false
  return true
}
