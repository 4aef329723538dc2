import { encodingLabelOf } from '#shared/features/strings'
import { lengthOf, type Range, rangeAt } from '#shared/range'
import { type Codec, decodeBytes, decodeStart } from '#shared/text/encodings/codec'
import { formatOffset } from '#shared/text/format'
import type { JobContext, Reader } from '../../core/jobs/job'
import { readBytes } from '../../core/jobs/readers'
import { encodedStringsScan, rememberingZeros } from '../search'
import type { PrintStringsOptions } from './print-options'

/** A long string is decoded in parts of about this size. */
const PART_SIZE = 64 * 1024
/** Text is turned into bytes at this length. A string that is joined from many more pieces slows the collector. */
const MAX_JOINED_LENGTH = 4096

/** Like `printStrings`, for the strings of one encoding. Their text is printed as UTF-8. */
export async function printEncodedStrings(
  { inputs: [input], chunkSize, sink, progress }: JobContext,
  { query, listing, thread, threads }: PrintStringsOptions,
  codec: Codec,
): Promise<number> {
  const blockSize = 2 * chunkSize
  const scan = rememberingZeros(encodedStringsScan(input, query, codec, blockSize, progress), input, {
    ...query,
    kind: 'strings',
  })
  const isJson = listing.format === 'json'
  const escaped = (text: string): string => (isJson ? JSON.stringify(text).slice(1, -1) : text)
  const label = escaped(encodingLabelOf(codec.encoding))
  const openingOf = (offset: number, length: number): string =>
    isJson
      ? `{"offset":${offset},"length":${length},"encoding":"${label}","text":"`
      : `${formatOffset(offset)}\t${label}\t`

  // A write waits for this thread's turn, so a block's lines are held back until there are many.
  let lines = ''
  const held: Buffer[] = []
  const hold = (): number => {
    if (lines !== '') held.push(Buffer.from(lines))
    lines = ''
    return held.length
  }
  const flush = async (): Promise<void> => {
    if (hold() > 0) await sink.write(Buffer.concat(held.splice(0)))
  }

  let count = 0
  for (let blockStart = thread * blockSize; blockStart < input.size; blockStart += threads * blockSize) {
    const range = { start: blockStart, end: Math.min(input.size, blockStart + blockSize) }
    progress(blockStart, input.size)
    const { starts, lengths } = scan(range)
    const block = starts.length > 0 ? readBytes(input, range) : Buffer.alloc(0)
    for (let index = 0; index < starts.length; index++, count++) {
      const [start, length] = [starts[index]!, lengths[index]!]
      lines += openingOf(listing.base + blockStart + start, length)
      if (length <= PART_SIZE && start + length <= block.length)
        lines += escaped(decodeBytes(codec, block.subarray(start, start + length)))
      else {
        for (const text of textPartsOf(input, rangeAt(blockStart + start, length), codec)) {
          progress(blockStart, input.size)
          lines += escaped(text)
          await flush()
        }
      }
      lines += isJson ? '"}\n' : '\n'
      if (lines.length > MAX_JOINED_LENGTH && hold() * MAX_JOINED_LENGTH > blockSize) await flush()
    }
    await flush()
    await sink.write(new Uint8Array())
  }
  return count
}

function* textPartsOf(input: Reader, range: Range, codec: Codec): Generator<string> {
  for (let done = 0; done < lengthOf(range);) {
    const part = rangeAt(range.start + done, Math.min(lengthOf(range) - done, PART_SIZE + codec.maxBytes))
    const { text, length } = decodeStart(codec, readBytes(input, part), PART_SIZE)
    done += length
    yield text
  }
}
