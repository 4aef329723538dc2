import { clamp, lengthOf, type Range, rangeAt } from '#shared/range'
import { type OpenFile, readExactlySync } from '../file/exact-io'
import type { BlockCalls } from '../system/system-calls'
import { chunksSkipping } from './known-zeros'

/** Fewer holes than this are quicker to read than to look for. */
const MIN_SPARSE_BYTES = 2 ** 20
/** A shorter hole is read along with the data after it. Skipping it would break one large read into many small ones. */
const MIN_SKIPPED_HOLE_BYTES = 64 * 1024

/** A file that a slice reads from. */
export interface PackedFile extends OpenFile {
  /** How many of its bytes take no space on disk. */
  readonly holes: number
}

export function isSparse({ holes }: PackedFile): boolean {
  return holes >= MIN_SPARSE_BYTES
}

/** How many bytes at the start of a range can be skipped as a hole. Throws if the file was shortened under it. */
export function leadingHoleOf(system: BlockCalls, file: OpenFile, range: Range): number {
  const data = system.nextData(file.descriptor, range.start)
  if (data !== undefined) {
    if (data >= range.end) return lengthOf(range)
    return data - range.start >= MIN_SKIPPED_HOLE_BYTES ? data - range.start : 0
  }
  // The system says the same of a file that was shortened, whose lost bytes must not pass for zeros.
  readExactlySync(file, range.end - 1, new Uint8Array(1))
  return lengthOf(range)
}

/** Reading a hole would fill the system's cache with zeros, which takes longer than writing them here. */
export function readAroundHoles(system: BlockCalls, file: OpenFile, offset: number, into: Uint8Array): void {
  if (into.length < MIN_SKIPPED_HOLE_BYTES) return readExactlySync(file, offset, into)
  const fillHole = (rest: Range): number => {
    const length = leadingHoleOf(system, file, rest)
    into.fill(0, rest.start - offset, rest.start - offset + length)
    return length
  }
  for (const { start, end } of chunksSkipping(rangeAt(offset, into.length), into.length, fillHole))
    readExactlySync(file, start, into.subarray(start - offset, end - offset))
}

/** The parts of a range that are not in holes. */
export function* dataRangesOf(system: BlockCalls, file: OpenFile, { start, end }: Range): Generator<Range> {
  for (let offset = start; offset < end;) {
    const data = system.nextData(file.descriptor, offset) ?? end
    if (data >= end) return
    offset = clamp(system.nextHole(file.descriptor, data), data + 1, end)
    yield { start: data, end: offset }
  }
}
