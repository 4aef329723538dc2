import { LRUCache } from 'lru-cache'
import { maxHitBytes, type Pattern } from '#shared/bytes/pattern'
import { covers, lengthOf, type Range, rangeAt } from '#shared/range'
import { MAX_LOOK_BACK_BYTES } from '#shared/text/encodings/boundaries'
import type { Reader } from '../../core/jobs/job'
import { leadingZerosOf } from '../../core/jobs/known-zeros'
import { type BlockScan, copyOfHits, type Hits } from './hits'
import { LOOKAROUND } from './regex'

const MAX_REMEMBERED_BLOCKS = 1024
/** Room for one block of the largest size, with a hit at every offset. */
const MAX_REMEMBERED_HITS = 2 ** 22 + 1

/**
 * Scans only the first block that lies deep within known zeros. Later ones have the same hits, if they lie alike
 * against the pattern's alignment and its encoding's blocks. So this need not know whether a pattern matches zeros.
 */
export function rememberingZeros(scan: BlockScan, input: Reader, pattern: Pattern): BlockScan {
  const isEncoded = Boolean(pattern.wholeCharactersOf ?? (pattern.kind === 'strings' && pattern.encoding))
  const margin = LOOKAROUND + (isEncoded ? MAX_LOOK_BACK_BYTES : 0)
  // No string starts amid zeros, even in an encoding that prints them.
  const reach = pattern.kind === 'strings' ? 0 : maxHitBytes(pattern)
  const keyOf = (range: Range): string =>
    `${lengthOf(range)} ${range.start % (pattern.alignment?.multiple ?? 1)} ${isEncoded ? range.start % MAX_LOOK_BACK_BYTES : 0}`

  let remembered: LRUCache<string, Hits> | undefined
  let zeros = rangeAt(0, 0)
  const isAmidZeros = (range: Range): boolean => {
    const seen = { start: range.start - margin, end: range.end + reach + margin }
    if (seen.start < 0 || seen.end > input.size) return false
    if (!covers(zeros, seen))
      zeros = rangeAt(seen.start, leadingZerosOf(input, { start: seen.start, end: input.size }))
    return covers(zeros, seen)
  }

  return (range) => {
    if (!isAmidZeros(range)) return scan(range)
    remembered ??= new LRUCache({
      max: MAX_REMEMBERED_BLOCKS,
      maxSize: MAX_REMEMBERED_HITS,
      sizeCalculation: (hits) => hits.starts.length + 1,
    })
    const key = keyOf(range)
    const known = remembered.get(key)
    if (known) return { origin: range.start, starts: known.starts, lengths: known.lengths, tags: known.tags }
    const hits = scan(range)
    remembered.set(key, copyOfHits(hits))
    return hits
  }
}
