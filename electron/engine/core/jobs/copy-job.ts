import { lengthOf, type Range, rangeAt } from '#shared/range'
import { defineJob, type JobContext } from './job'
import { chunksSkipping, leadingZerosOf } from './known-zeros'

/** Writes its input as it is. Every save and extraction of a large range runs it. */
export const copyJob = defineJob('copy', () => Promise.resolve(copy))

async function copy({ inputs: [input], sink, chunkSize, progress }: JobContext): Promise<void> {
  const appendUnread = (rest: Range): number => {
    progress(rest.start, input.size)
    return sink.appendHole?.(leadingZerosOf(input, rest)) || sink.appendClone?.() || 0
  }
  const buffer = new Uint8Array(chunkSize)
  for (const part of chunksSkipping(rangeAt(0, input.size), chunkSize, appendUnread)) {
    const chunk = buffer.subarray(0, lengthOf(part))
    input.read(part.start, chunk)
    await sink.write(chunk)
  }
}
