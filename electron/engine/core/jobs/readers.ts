import { chunksOf, lengthOf, type Range, shifted } from '#shared/range'
import type { JobContext, Reader } from './job'
import { leadingZerosOf } from './known-zeros'

type ReadContext = Pick<JobContext<readonly [Reader, ...Reader[]]>, 'inputs' | 'chunkSize' | 'progress'>

/** Streams a job's first input, or a range of it, through one reused buffer, and reports progress. */
export function* readChunks(
  { inputs: [input], chunkSize, progress }: ReadContext,
  range: Range = { start: 0, end: input.size },
  buffer: Uint8Array = new Uint8Array(chunkSize),
): Generator<Uint8Array> {
  for (const part of chunksOf(range, buffer.length)) {
    progress(part.start, input.size)
    const chunk = buffer.subarray(0, lengthOf(part))
    input.read(part.start, chunk)
    yield chunk
  }
}

/** A range of a reader, as a reader of its own. */
export function partOf(reader: Reader, range: Range): Reader {
  return {
    size: lengthOf(range),
    read: (offset, into) => reader.read(range.start + offset, into),
    leadingZeros: (part) => leadingZerosOf(reader, shifted(part, range.start)),
  }
}

/** Reads a range that is small enough to hold in memory. Whatever lies past the reader's end is left out. */
export function readBytes(reader: Reader, range: Range = { start: 0, end: reader.size }): Buffer {
  const bytes = Buffer.allocUnsafe(Math.max(0, Math.min(range.end, reader.size) - range.start))
  if (bytes.length > 0) reader.read(range.start, bytes)
  return bytes
}
