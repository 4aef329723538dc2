import { lengthOf, type Range, totalLengthOf } from '#shared/range'
import { chunksSkipping, leadingZerosOf } from '../../core/jobs/known-zeros'
import type { FilePair } from './file-pair'

const MAX_SEEDS = 2 ** 16
const SLOTS_PER_SEED = 4
const MAX_SLOTS = MAX_SEEDS * SLOTS_PER_SEED
/**
 * Two seeds that are further apart than this say nothing about the bytes between them, so they start separate
 * matches.
 */
const MAX_SPACINGS_BETWEEN_SEEDS = 32

/** From this spacing on, seeds could miss the little data that a nearly empty file has. So sampling starts denser. */
const MIN_SPACING_TO_ADAPT = 256
const DENSEST_ADAPTED_SPACING = 16
const MAX_THINNINGS = 12
/** The kernel picks among this many positions at once. Skipping a multiple of it leaves its picks as they were. */
const POSITIONS_PER_PICK = 16

/** Matching seeds that follow one another at one shift. */
export interface Match {
  /** Where it starts on each side. */
  readonly a: number
  readonly b: number
  readonly length: number
  /** An estimate of how many equal bytes it stands for. */
  readonly weight: number
}

/** How far apart seeds must be, for those of `length` bytes to fit in the table. */
export function spacingFor(length: number): number {
  return Math.max(1, Math.ceil(length / MAX_SEEDS))
}

/** Finds what parts of the two sides have in common, from the seeds that they share. */
export class Seeder {
  readonly #pair: FilePair
  readonly #table: Uint8Array
  readonly #order: Uint8Array
  readonly #offsetPairs: Float64Array
  #seedLength = 0
  #spacing = 0

  constructor(pair: FilePair) {
    const { buffer, byteOffset } = pair.kernels.allocate(MAX_SLOTS * 16)
    this.#pair = pair
    this.#table = pair.kernels.allocate(MAX_SLOTS * 24)
    this.#order = pair.kernels.allocate(MAX_SLOTS * 4)
    this.#offsetPairs = new Float64Array(buffer, byteOffset, MAX_SLOTS * 2)
  }

  /** Takes seeds from some ranges of each side, in place of those it had. They are at most `spacing` apart on average. */
  sample(a: readonly Range[], b: readonly Range[], seedLength: number, spacing: number): void {
    const pair = this.#pair
    const seeds = Math.min(MAX_SEEDS, Math.ceil(totalLengthOf(a) / spacing) + 1)
    this.#seedLength = seedLength
    const isAdapted = spacing >= MIN_SPACING_TO_ADAPT
    const slots = Math.min(MAX_SLOTS, 2 ** Math.ceil(Math.log2(seeds * SLOTS_PER_SEED * (isAdapted ? 2 : 1))))
    pair.kernels.resetSeeds(this.#table.byteOffset, this.#order.byteOffset, slots, seedLength, spacing)
    // Each thinning leaves half of these behind in the table, which must still have room for the final seeds.
    if (isAdapted)
      pair.kernels.startSeedsDense(
        Math.max(DENSEST_ADAPTED_SPACING, spacing / 2 ** MAX_THINNINGS),
        Math.ceil(slots / 16),
      )

    const sampleRange = (range: Range, side: 0 | 1): void => {
      const window = side === 0 ? pair.a : pair.b
      // Zeros are never picked as a seed, unless every position is.
      const positionsInZeros = ({ start, end }: Range): number => {
        const zeros = spacing > 1 ? leadingZerosOf(pair.inputs[side], { start, end: range.end }) : 0
        if (start + zeros === range.end) return end - start
        return POSITIONS_PER_PICK * Math.floor(Math.max(0, zeros - seedLength + 1) / POSITIONS_PER_PICK)
      }
      const positions = { start: range.start, end: range.end - seedLength + 1 }
      if (lengthOf(positions) <= 0) return
      if (positionsInZeros(positions) === 0) window.hold(range)
      for (const chunk of chunksSkipping(positions, pair.chunkSize, positionsInZeros)) {
        const [start, count] = [chunk.start, lengthOf(chunk)]
        pair.onChunk(0)
        pair.kernels.sampleSeeds(window.load(start, count + seedLength - 1), count, start, side)
      }
    }
    for (const range of a) sampleRange(range, 0)
    this.#spacing = isAdapted ? Math.round(pair.kernels.seedSpacing()) : spacing
    for (const range of b) sampleRange(range, 1)
  }

  /**
   * Joins the shared seeds into matches, in the order of side B. It uses the seeds that are `unique` on both sides,
   * or the `first` copy of every seed.
   */
  matches(which: 'unique' | 'first'): Match[] {
    const offsetPairs = this.#offsetPairs
    const end = 2 * this.#pair.kernels.collectMatches(offsetPairs.byteOffset, Number(which === 'first'))
    const [seedLength, spacing] = [this.#seedLength, this.#spacing]
    const matches: Match[] = []
    for (let first = 0, next = 2; first < end; first = next, next += 2) {
      const a = offsetPairs[first]!
      const b = offsetPairs[first + 1]!
      while (
        next < end &&
        b - a === offsetPairs[next + 1]! - offsetPairs[next]! &&
        offsetPairs[next]! - offsetPairs[next - 2]! <= MAX_SPACINGS_BETWEEN_SEEDS * spacing
      )
        next += 2
      const length = offsetPairs[next - 2]! - a + seedLength
      matches.push({
        a,
        b,
        length,
        weight: Math.min(length, ((next - first) / 2 - 1) * spacing + seedLength),
      })
    }
    return matches
  }
}
