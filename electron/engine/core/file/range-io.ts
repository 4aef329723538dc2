import { lengthOf, type Range, totalLengthOf } from '#shared/range'
import { type OpenFile, readExactly, writeExactly } from './exact-io'

/** Reads some ranges of a file, end to end. */
export async function readRanges(
  file: OpenFile,
  ranges: readonly Range[],
  buffer?: Uint8Array,
): Promise<Uint8Array> {
  const length = totalLengthOf(ranges)
  const bytes = buffer?.subarray(0, length) ?? new Uint8Array(length)
  let filled = 0
  for (const range of ranges)
    await readExactly(file, range.start, bytes.subarray(filled, (filled += lengthOf(range))))
  return bytes
}

/** Writes bytes that lie end to end to some ranges of a file. */
export async function writeRanges(
  file: OpenFile,
  ranges: readonly Range[],
  bytes: Uint8Array,
): Promise<void> {
  let taken = 0
  for (const range of ranges)
    await writeExactly(file.descriptor, range.start, bytes.subarray(taken, (taken += lengthOf(range))))
}
