import { LRUCache } from 'lru-cache'
import { maxHitBytes, type Pattern } from '#shared/bytes/pattern'
import { clamp, firstIndex, overlap, type Range } from '#shared/range'
import { MAX_LOOK_BACK_BYTES } from '#shared/text/encodings/boundaries'
import { excerptOf, type Slice, sourcesOf } from '../../core/document/slice'
import type { Sink } from '../../core/jobs/job'
import { MIN_PARALLEL_BYTES, overwriteCountOf, runJob, runJobInParallel } from '../../core/jobs/run-job'
import type { TaskContext } from '../../core/task/task-context'
import type { Listing } from './find-hits'
import { countIn, type HitCounts, hitCountsFor } from './hit-counts'
import { hitAt, type Hits } from './hits'
import { countHitsJob, hitsOfBlockJob, nearestHitJob } from './jobs'
import { LOOKAROUND } from './regex'

const MAX_CACHED_HITS = 2 ** 22

type TaggedHit = Range & { readonly tag: number | undefined }

/** The hits of a pattern in a slice, whose sources the caller keeps open. They can be read while they are being counted. */
export class Search {
  readonly content: Slice
  readonly pattern: Pattern
  readonly #hitCounts: HitCounts
  /** How many hits come before each block, as far as all blocks have been counted. */
  readonly #before = [0]
  readonly #cache = new LRUCache<number, Hits>({
    max: 1024,
    maxSize: MAX_CACHED_HITS,
    sizeCalculation: (hits) => hits.starts.length + 1,
  })

  constructor(content: Slice, pattern: Pattern, blockSize?: number) {
    this.content = content
    this.pattern = pattern
    this.#hitCounts = hitCountsFor(pattern, content.length, blockSize)
  }

  /** How many hits are known, with none unknown before them. */
  get count(): number {
    return this.#counted().at(-1)!
  }

  /** Takes over the counts of a search of the same bytes, to which more have since been appended. */
  continueFrom(earlier: Search): void {
    const { blockSize, counts, overhangs, taken } = this.#hitCounts
    if (earlier.#hitCounts.blockSize !== blockSize) return
    // A string has no longest length, but whether one starts is plain long before the end of the next block.
    const reach = this.pattern.kind === 'strings' ? blockSize : maxHitBytes(this.pattern)
    const unaffected = Math.floor((earlier.content.length - reach - LOOKAROUND) / blockSize)
    const blocks = clamp(unaffected, 0, earlier.#counted().length - 1)
    counts.set(earlier.#hitCounts.counts.subarray(0, blocks))
    overhangs.set(earlier.#hitCounts.overhangs.subarray(0, blocks + 1))
    taken[0] = blocks
  }

  /** Counts every hit and, if asked, prints each. */
  async run(
    task: TaskContext,
    printing?: { readonly listing: Listing; readonly output: Sink },
  ): Promise<void> {
    const hitCounts = this.#hitCounts
    const isParallel = this.content.length >= MIN_PARALLEL_BYTES && hitCounts.pattern.kind !== 'regex'
    const sources = sourcesOf(this.content)
    const before = overwriteCountOf(sources)
    const threads = (isParallel ? [printing, undefined] : [printing]).map((own) => ({
      inputs: [this.content],
      options: { hitCounts, listing: own?.listing },
      output: own?.output,
    }))
    await runJobInParallel(countHitsJob, threads, task)
    if (overwriteCountOf(sources) === before) return

    // A save in place has changed bytes under the workers, so what they had counted by then may be wrong.
    for (const array of [hitCounts.counts, hitCounts.taken]) array.fill(0)
    this.#before.length = 1
    this.#cache.clear()
    await this.run(task)
  }

  /** Finds the next or the previous hit, as `nearestHit` does, without waiting for the count. */
  nearest(
    from: number,
    direction: 1 | -1,
    task: TaskContext,
    end = this.content.length,
  ): Promise<Range | undefined> {
    return runJob(
      nearestHitJob,
      {
        inputs: [this.content],
        options: { hitCounts: this.#hitCounts, from, end, direction },
        priority: 'foreground',
      },
      task,
    )
  }

  /** The hit that starts at an offset, if there is one. */
  async hitAt(offset: number, task: TaskContext): Promise<Range | undefined> {
    const hit = offset >= 0 ? await this.nearest(offset, 1, task, offset + 1) : undefined
    return hit?.start === offset ? hit : undefined
  }

  /** The hits that have these numbers, as far as they are known. */
  async numbered({ start, end }: Range, task: TaskContext): Promise<TaggedHit[]> {
    const found: TaggedHit[] = []
    for (let number = start; number < Math.min(end, this.count); number++) {
      const block = firstIndex(this.#before.length, (index) => this.#before[index]! > number) - 1
      const hits = await this.#hitsIn(block, task)
      const index = number - this.#before[block]!
      found.push({ ...hitAt(hits, index), tag: hits.tags?.[index] })
    }
    return found
  }

  /** The number of the hit that starts at an offset, if there is one and it is known. */
  async numberAt(offset: number, task: TaskContext): Promise<number | undefined> {
    const block = Math.floor(offset / this.#hitCounts.blockSize)
    if (block < 0 || block + 1 >= this.#counted().length || countIn(this.#hitCounts, block) === 0)
      return undefined
    const hits = await this.#hitsIn(block, task)
    const index = hits.starts.indexOf(offset - hits.origin)
    return index < 0 ? undefined : this.#before[block]! + index
  }

  /** The parts of a small range that known hits cover, with those that touch joined. */
  async coverage(range: Range, task: TaskContext): Promise<Range[]> {
    const { blockSize, counts, pattern } = this.#hitCounts
    const first = Math.floor(Math.max(0, range.start - maxHitBytes(pattern)) / blockSize)
    const parts: Range[] = []
    for (let block = first; block < Math.min(counts.length, range.end / blockSize); block++) {
      if (!countIn(this.#hitCounts, block)) continue
      const hits = await this.#hitsIn(block, task)
      const indexOf = (passes: (hit: Range) => boolean): number =>
        firstIndex(hits.starts.length, (index) => passes(hitAt(hits, index)))
      const last = indexOf((hit) => hit.start >= range.end)
      for (let index = indexOf((hit) => hit.end > range.start); index < last; index++) {
        // One spelling of a text can lie within another, and so end before the range.
        const part = overlap(hitAt(hits, index), range)
        if (!part) continue
        const touched = part.start <= (parts.at(-1)?.end ?? -1) ? parts.pop()! : part
        parts.push({ start: touched.start, end: Math.max(touched.end, part.end) })
      }
    }
    return parts
  }

  /** Whether a known hit starts between each two borders. */
  async map(borders: readonly number[], task: TaskContext): Promise<boolean[]> {
    const { blockSize } = this.#hitCounts
    const before = this.#counted()
    // Where the buckets are larger than blocks, the counts are exact enough.
    const isCoarse = borders.at(-1)! - borders[0]! >= borders.length * blockSize
    const hitsBefore = async (offset: number): Promise<number> => {
      const block = Math.floor(Math.max(0, offset) / blockSize)
      if (offset >= this.content.length || block >= before.length - 1) return before.at(-1)!
      if (isCoarse || before[block + 1] === before[block]) return before[block]!
      const { origin, starts } = await this.#hitsIn(block, task)
      return before[block]! + firstIndex(starts.length, (index) => origin + starts[index]! >= offset)
    }
    const counts: number[] = []
    for (const border of borders) counts.push(await hitsBefore(border))
    return counts.slice(1).map((count, share) => count > counts[share]!)
  }

  #counted(): readonly number[] {
    for (let block = this.#before.length - 1; block < this.#hitCounts.counts.length; block++) {
      const count = countIn(this.#hitCounts, block)
      if (count === undefined) break
      this.#before.push(this.#before[block]! + count)
    }
    return this.#before
  }

  async #hitsIn(block: number, task: TaskContext): Promise<Hits> {
    const hitCounts = this.#hitCounts
    const start = block * hitCounts.blockSize
    const needed = {
      start: start - MAX_LOOK_BACK_BYTES - LOOKAROUND,
      end: start + hitCounts.blockSize + maxHitBytes(hitCounts.pattern) + LOOKAROUND,
    }
    const hits =
      this.#cache.get(block) ??
      (await runJob(
        hitsOfBlockJob,
        { inputs: [excerptOf(this.content, needed)], options: { hitCounts, block }, priority: 'short' },
        task,
      ))
    this.#cache.set(block, hits)
    return hits
  }
}
