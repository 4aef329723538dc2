import { setTimeout as sleep } from 'node:timers/promises'
import { firstIndex, type Range } from '#shared/range'
import type { JobContext } from '../../core/jobs/job'
import { countIn, type HitCounts } from './hit-counts'
import { copyOfHits, hitAt, type Hits } from './hits'
import { Scanner } from './scanner'

export interface Listing {
  readonly format: 'text' | 'json'
  /** Is added to each offset. */
  readonly base: number
}

const LINES_AT_ONCE = 4096

const LINES: Record<Listing['format'], (offset: number, length: number) => string> = {
  text: (offset, length) => `0x${offset.toString(16).toUpperCase()}\t${length}\n`,
  json: (offset, length) => `{"offset":${offset},"length":${length}}\n`,
}

/**
 * Counts the hits of each block, together with any other thread that has the same counts. With a `listing`, it also
 * prints every hit, in order.
 */
export async function countHits(
  { inputs: [input], sink, progress }: JobContext,
  { hitCounts, listing }: { readonly hitCounts: HitCounts; readonly listing?: Listing },
): Promise<void> {
  const scanner = new Scanner(input, hitCounts, progress)
  const scanAnother = (): boolean => {
    const block = Atomics.add(hitCounts.taken, 0, 1)
    return block < hitCounts.counts.length && scanner.hitsIn(block) !== undefined
  }
  if (!listing) {
    while (scanAnother());
    return
  }

  const lineOf = LINES[listing.format]
  for (let block = 0; block < hitCounts.counts.length; block++) {
    while (countIn(hitCounts, block) === undefined) {
      if (scanAnother()) continue
      // The other thread is on this block.
      progress(block, hitCounts.counts.length)
      await sleep(1)
    }
    if (countIn(hitCounts, block) === 0) continue
    const { origin, starts, lengths } = scanner.hitsIn(block)
    for (let index = 0; index < starts.length;) {
      let lines = ''
      for (const last = Math.min(starts.length, index + LINES_AT_ONCE); index < last; index++)
        lines += lineOf(listing.base + origin + starts[index]!, lengths[index]!)
      await sink.write(Buffer.from(lines, 'latin1'))
    }
  }
}

export function hitsOfBlock(
  { inputs: [input], progress }: JobContext,
  { hitCounts, block }: { readonly hitCounts: HitCounts; readonly block: number },
): Hits {
  return copyOfHits(new Scanner(input, hitCounts, progress).hitsIn(block))
}

interface NearestHitOptions {
  readonly hitCounts: HitCounts
  readonly from: number
  /** No block from here on is looked at. */
  readonly end: number
  readonly direction: 1 | -1
}

/** The first hit that starts at `from` or later or, going back, the last that starts before it. */
export function nearestHit(
  { inputs: [input], progress }: JobContext,
  { hitCounts, from, end, direction }: NearestHitOptions,
): Range | undefined {
  const scanner = new Scanner(input, hitCounts, (done, total) => progress(Math.abs(done - from), total))
  const first = Math.floor((direction > 0 ? from : from - 1) / hitCounts.blockSize)
  for (
    let block = first;
    block >= 0 && block < Math.min(hitCounts.counts.length, end / hitCounts.blockSize);
    block += direction
  ) {
    if (countIn(hitCounts, block) === 0) continue
    const hits = scanner.hitsIn(block)
    const after = firstIndex(hits.starts.length, (index) => hitAt(hits, index).start >= from)
    const index = direction > 0 ? after : after - 1
    if (index >= 0 && index < hits.starts.length) return hitAt(hits, index)
  }
  return undefined
}

/** The first hits from left to right, leaving out each that overlaps one before it. */
export function firstDisjointHits(
  { inputs: [input], progress }: JobContext,
  { hitCounts, maxHits }: { readonly hitCounts: HitCounts; readonly maxHits: number },
): Range[] {
  const scanner = new Scanner(input, hitCounts, progress)
  const found: Range[] = []
  for (let block = 0; block < hitCounts.counts.length; block++) {
    if (countIn(hitCounts, block) === 0) continue
    const hits = scanner.hitsIn(block)
    for (let index = 0; index < hits.starts.length; index++) {
      const hit = hitAt(hits, index)
      if (hit.start >= (found.at(-1)?.end ?? 0) && found.push(hit) === maxHits) return found
    }
  }
  return found
}
