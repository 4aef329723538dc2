import { chunksOf, lengthOf } from '#shared/range'
import type { JobContext } from './job'

/** Streams a job's input through one reused buffer, and reports progress. */
export function* readChunks({ inputs: [input], chunkSize, progress }: JobContext): Generator<Uint8Array> {
  const buffer = new Uint8Array(chunkSize)
  for (const range of chunksOf({ start: 0, end: input.size }, chunkSize)) {
    progress(range.start, input.size)
    const chunk = buffer.subarray(0, lengthOf(range))
    input.read(range.start, chunk)
    yield chunk
  }
}
