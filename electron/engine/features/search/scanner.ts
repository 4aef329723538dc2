import type { Range } from '#shared/range'
import { codecOf } from '#shared/text/encodings/encoding'
import type { JobContext, Reader } from '../../core/jobs/job'
import { onlyAligned } from './aligned'
import { anyWidthScan } from './any-width'
import { caseInsensitiveScan } from './case-insensitive'
import { encodedStringsScan } from './encoded-strings'
import { countIn, type HitCounts } from './hit-counts'
import { type BlockScan, hitAt, type Hits } from './hits'
import { needleScan } from './needle'
import { numberRangeScan } from './number-range'
import { regexScan } from './regex'
import { rememberingZeros } from './remember-zeros'
import { spellingsScan } from './spellings'
import { stringsScan } from './strings'
import { onlyWholeCharacters } from './whole-characters'

/** Scans the blocks of one input, in any order, and stores how many hits each has. */
export class Scanner {
  readonly #size: number
  readonly #hitCounts: HitCounts
  readonly #progress: JobContext['progress']
  readonly #scan: BlockScan
  #last: { readonly block: number; readonly hits: Hits } | undefined

  constructor(input: Reader, hitCounts: HitCounts, progress: JobContext['progress']) {
    this.#size = input.size
    this.#hitCounts = hitCounts
    this.#progress = progress
    this.#scan = rememberingZeros(scanFor(input, hitCounts, progress), input, hitCounts.pattern)
  }

  rangeOf(block: number): Range {
    const start = block * this.#hitCounts.blockSize
    return { start, end: Math.min(this.#size, start + this.#hitCounts.blockSize) }
  }

  /** The result is good until the next call. */
  hitsIn(block: number): Hits {
    if (this.#last?.block === block) return this.#last.hits
    const isKnown = (other: number): boolean => other < 0 || countIn(this.#hitCounts, other) !== undefined
    // Where a regex's hits start depends on all those before.
    let first = block
    while (this.#hitCounts.pattern.kind === 'regex' && !isKnown(first - 1)) first--
    for (; first < block; first++) if (!isKnown(first)) this.#scanAndCount(first)
    return this.#scanAndCount(block)
  }

  #scanAndCount(block: number): Hits {
    const { pattern, counts, overhangs } = this.#hitCounts
    const { start, end } = this.rangeOf(block)
    this.#progress(start, this.#size)
    const from = start + overhangs[block]!
    const hits = this.#scan({ start: Math.min(from, end), end })
    const count = hits.starts.length
    if (pattern.kind === 'regex')
      overhangs[block + 1] = Math.max(0, (count > 0 ? hitAt(hits, count - 1).end : from) - end)
    Atomics.store(counts, block, count + 1)
    this.#last = { block, hits }
    return hits
  }
}

function scanFor(
  input: Reader,
  { pattern, blockSize }: HitCounts,
  progress: JobContext['progress'],
): BlockScan {
  const { alignment } = pattern
  if (pattern.kind === 'strings')
    return pattern.encoding
      ? encodedStringsScan(input, pattern, codecOf(pattern.encoding), blockSize, progress)
      : stringsScan(input, pattern, blockSize, progress)
  // In these two a hit can hide another, so they must skip unaligned hits as they go.
  if (pattern.kind === 'regex') return regexScan(input, pattern, blockSize, alignment)
  if (pattern.kind === 'any-width') return anyWidthScan(input, pattern, blockSize, alignment)
  if (pattern.kind === 'number-range')
    return onlyAligned(numberRangeScan(input, pattern, blockSize), alignment)
  const narrowed = (scan: BlockScan): BlockScan =>
    onlyWholeCharacters(onlyAligned(scan, alignment), input, pattern.wholeCharactersOf)
  if (pattern.kind === 'needle') return narrowed(needleScan(input, pattern, blockSize))
  if (pattern.kind === 'spellings') return narrowed(spellingsScan(input, pattern, blockSize))
  return narrowed(caseInsensitiveScan(input, pattern, blockSize))
}
