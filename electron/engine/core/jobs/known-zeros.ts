// How a job passes over the zeros that its reader knows of. Its result must not depend on how many those are.
import { firstIndex, lengthOf, type Range } from '#shared/range'
import type { Reader } from './job'

/** After a skip, the first chunk is this many times smaller than a full one. */
const SMALL_CHUNK_DIVISOR = 64

/** How many bytes at the start of a range are known to be zeros. */
export function leadingZerosOf(reader: Reader, range: Range): number {
  return reader.leadingZeros?.(range) ?? 0
}

function isKnownZeros(reader: Reader, range: Range): boolean {
  return leadingZerosOf(reader, range) === lengthOf(range)
}

/** How many bytes at the end of a range are known to be zeros. */
export function trailingZerosOf(reader: Reader, { start, end }: Range): number {
  const endsInZeros = (length: number): boolean => isKnownZeros(reader, { start: end - length, end })
  if (start === end || !endsInZeros(1)) return 0
  return firstIndex(end - start, (length) => !endsInZeros(length + 1))
}

/**
 * Like `chunksOf`, but before each chunk `skip` is given the rest of the range, and returns how many bytes to leave
 * out. What follows a hole is often short, so the chunks then start small, and double. Each ends at a multiple of its
 * size, counted from the start of the range.
 */
export function* chunksSkipping(
  range: Range,
  chunkSize: number,
  skip: (rest: Range) => number,
): Generator<Range> {
  for (let start = range.start, size = chunkSize; start < range.end;) {
    const skipped = skip({ start, end: range.end })
    if (skipped > 0) {
      start += skipped
      size = Math.ceil(chunkSize / SMALL_CHUNK_DIVISOR)
      continue
    }
    const end = Math.min(range.end, start + size - ((start - range.start) % size))
    yield { start, end }
    start = end
    size = Math.min(2 * size, chunkSize)
  }
}
