import { readRange } from '#engine/core/document/read-range'
import { type Slice, subslice } from '#engine/core/document/slice'
import { readCharactersIn } from '#engine/core/text/read-characters'
import type { Column } from '#shared/protocol/view-position'
import { clamp, contains, covers, type Range, rangeAt } from '#shared/range'
import type { Codec } from '#shared/text/encodings/codec'
import type { JobList } from '../../core/services/job-list'
import { countEqualBytes } from './equal-bytes'
import { edgesOf, type Excerpt, isOneByteRepeated, marginFor, runsIn, stopsIn } from './rules'

/** How far the first look goes each way. Each later one goes twice as far as the one before. */
const FIRST_STEP_BYTES = 128
const MAX_STEP_BYTES = 16 * 2 ** 10
/** How far a word or a string is followed each way. */
const MAX_TEXT_BYTES = 256 * 2 ** 10
/** How far the cursor goes through bytes that are in no run. */
const MAX_LOOSE_BYTES = 64 * 2 ** 10

/** Finds runs by reading outwards from an offset. The caller keeps the content's sources open. */
export class RunFinder {
  readonly #content: Slice
  readonly #codec: Codec
  /** The part of the content that is looked at, as if it were a file of its own. */
  readonly #bounds: Range
  readonly #jobs: Pick<JobList, 'run'>
  #latest: Excerpt | undefined

  constructor(content: Slice, codec: Codec, bounds: Range, jobs: Pick<JobList, 'run'>) {
    this.#content = content
    this.#codec = codec
    this.#bounds = bounds
    this.#jobs = jobs
  }

  async runAt(offset: number, column: Column): Promise<Range | null> {
    const near = await this.#read({ start: offset - FIRST_STEP_BYTES, end: offset + 1 + FIRST_STEP_BYTES })
    const kindIn = (own: Column): string | undefined =>
      runsIn(near, own).find((run) => contains(run, offset))?.kind
    // Punctuation is in no run of the text column, and stands for its string.
    const deciding = kindIn(column) ? column : kindIn('hex') === 'string' && 'hex'
    if (!deciding) return null
    const edgesIn = (excerpt: Excerpt): number[] => edgesOf(runsIn(excerpt, deciding))
    const [start, end] = await Promise.all([
      this.#walk(offset + 1, -1, deciding, edgesIn),
      this.#walk(offset, 1, deciding, edgesIn),
    ])
    return { start, end }
  }

  nextStop(offset: number, direction: 1 | -1, column: Column): Promise<number> {
    return this.#walk(offset, direction, column, (excerpt) => stopsIn(excerpt, column))
  }

  /** The nearest edge that is strictly past `from`, or else where the search was given up. */
  async #walk(
    from: number,
    direction: 1 | -1,
    column: Column,
    edgesIn: (excerpt: Excerpt) => number[],
  ): Promise<number> {
    const bound = direction > 0 ? this.#bounds.end : this.#bounds.start
    const distanceTo = (offset: number): number => (offset - from) * direction
    let position = from
    for (let step = FIRST_STEP_BYTES; ; step = Math.min(2 * step, MAX_STEP_BYTES)) {
      const toLimit = [MAX_LOOSE_BYTES, MAX_TEXT_BYTES].map((limit) => limit - distanceTo(position))
      const reach = Math.min(step, ...toLimit.filter((left) => left > 0))
      const goal = clamp(position + direction * reach, this.#bounds.start, this.#bounds.end)
      const excerpt = await this.#read(rangeBetween(position, goal))
      const distances = edgesIn(excerpt)
        .map(distanceTo)
        .filter((distance) => distance > distanceTo(position) && distance <= distanceTo(goal))
      if (distances.length > 0) return from + direction * distances.reduce((a, b) => Math.min(a, b))
      if (goal === bound) return bound

      position = goal
      if (isOneByteRepeated(excerpt, rangeAt(excerpt.start, excerpt.bytes.length))) {
        // It stops short, since the rules may give the last of the equal bytes to a character.
        const count = await this.#countEqual(rangeBetween(goal, bound), excerpt.bytes[0]!, direction)
        position += direction * Math.max(0, count - marginFor(this.#codec))
        step = Math.max(FIRST_STEP_BYTES, marginFor(this.#codec))
      } else if (isTooFar(distanceTo(goal), excerpt, goal, column)) {
        return excerpt.characters.find((character) => contains(character, goal))?.start ?? goal
      }
    }
  }

  #countEqual(range: Range, value: number, direction: 1 | -1): Promise<number> {
    return this.#jobs.run('Following equal bytes', {}, (task) =>
      countEqualBytes(subslice(this.#content, range), value, direction, task),
    )
  }

  /** An excerpt that is wide enough for its runs to be right all through a range. */
  async #read(needed: Range): Promise<Excerpt> {
    const margin = marginFor(this.#codec)
    const start = Math.max(needed.start - margin, this.#bounds.start)
    const end = Math.min(needed.end + margin, this.#bounds.end)
    const range = { start, end }
    const latest = this.#latest
    if (latest && covers(rangeAt(latest.start, latest.bytes.length), range)) return latest

    const bytes = await readRange(this.#content, range)
    const characters = (await readCharactersIn(this.#content, this.#codec, range)).map((character) =>
      covers(range, character)
        ? character
        : { start: Math.max(character.start, start), end: Math.min(character.end, end), text: undefined },
    )
    return (this.#latest = { start, bytes, characters })
  }
}

function isTooFar(distance: number, excerpt: Excerpt, position: number, column: Column): boolean {
  if (distance < MAX_LOOSE_BYTES) return false
  const run = runsIn(excerpt, column).find((own) => contains(own, position))
  return distance >= MAX_TEXT_BYTES || run === undefined || run.kind === 'equal'
}

function rangeBetween(a: number, b: number): Range {
  return { start: Math.min(a, b), end: Math.max(a, b) }
}
