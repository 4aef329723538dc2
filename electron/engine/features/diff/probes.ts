import { chunksOf, lengthOf, type Range, totalLengthOf } from '#shared/range'
import { type Match, type Seeder, spacingFor } from './seeds'

/** Files up to this size are sampled from end to end. Larger ones are only probed. */
const MAX_UNPROBED_CHUNKS = 512
const PROBES_OF_A = 8192
const NARROW_COVERAGE = 1 / 64
const WIDE_COVERAGE = 1 / 16

export const LONG_SEED = 16

export function isProbed(length: number, chunkSize: number): boolean {
  return length > MAX_UNPROBED_CHUNKS * chunkSize
}

/**
 * Finds the long matches that some ranges of A and of B share. Large ones are only probed: side A by many
 * narrow windows, and side B by few wide ones, each as wide as A's are apart. Whatever the shift, a wide
 * window then meets a narrow one, so any match longer than the wide ones are apart is found.
 * Given a `half`, it takes only that half of the wide windows.
 */
export function findLongMatches(
  seeder: Seeder,
  a: readonly Range[],
  b: readonly Range[],
  chunkSize: number,
  half?: 0 | 1,
): Match[] {
  const total = Math.max(totalLengthOf(a), totalLengthOf(b))
  if (!isProbed(total, chunkSize)) {
    seeder.sample(a, b, LONG_SEED, spacingFor(total))
    return seeder.matches('unique')
  }
  const stride = Math.ceil(total / PROBES_OF_A)
  const narrow = Math.max(4 * LONG_SEED, Math.ceil(stride * NARROW_COVERAGE))
  const probesOfA = windowsIn(a, stride, narrow)
  const probesOfB = windowsIn(b, stride / WIDE_COVERAGE, stride + narrow)
  seeder.sample(
    probesOfA,
    probesOfB.filter((_, index) => half === undefined || Math.floor((2 * index) / probesOfB.length) === half),
    LONG_SEED,
    spacingFor(totalLengthOf(probesOfA)),
  )
  const bytesPerProbed = stride / WIDE_COVERAGE / narrow
  return seeder.matches('unique').map((match) => ({ ...match, weight: match.weight * bytesPerProbed }))
}

function windowsIn(ranges: readonly Range[], stride: number, width: number): Range[] {
  return ranges.flatMap((range) =>
    Array.from(chunksOf(range, stride), (chunk) => ({
      start: chunk.start,
      end: chunk.start + Math.min(width, lengthOf(chunk)),
    })),
  )
}
