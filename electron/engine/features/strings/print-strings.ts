import { ENCODINGS } from '#shared/features/strings'
import { chunksOf, rangeAt } from '#shared/range'
import { codecOf } from '#shared/text/encodings/encoding'
import type { JobContext } from '../../core/jobs/job'
import { readBytes } from '../../core/jobs/readers'
import { decodeString, rememberingZeros, stringsScan } from '../search'
import { printEncodedStrings } from './print-encoded-strings'
import type { PrintStringsOptions } from './print-options'

/** An upper bound on the size of a line of output, not counting the string itself. */
const MAX_LINE_OVERHEAD_BYTES = 128
const [TAB, QUOTE, BACKSLASH, LETTER_T] = [0x09, 0x22, 0x5c, 0x74]
const DIGITS = Buffer.from('0123456789ABCDEF')
const LAST_8_BIT_ENCODING = ENCODINGS.indexOf('utf8')

/** Prints strings, and resolves to their number. There can be tens of millions, so lines are built as bytes. */
export async function printStrings(context: JobContext, options: PrintStringsOptions): Promise<number> {
  const { query, listing, thread, threads } = options
  if (query.encoding) return printEncodedStrings(context, options, codecOf(query.encoding))
  const {
    inputs: [input],
    sink,
    progress,
  } = context
  const blockSize = 2 * context.chunkSize
  const isJson = listing.format === 'json'
  const scan = rememberingZeros(stringsScan(input, query, blockSize, progress), input, {
    ...query,
    kind: 'strings',
  })
  const block = Buffer.alloc(blockSize)
  const output = Buffer.alloc(5 * blockSize + 2 * MAX_LINE_OVERHEAD_BYTES)
  const bytesOf = (json: string, plain: string): Buffer => Buffer.from(isJson ? json : plain)
  const lengthKey = Buffer.from(',"length":')
  const [opening, closing] = [bytesOf('{"offset":', '0x'), bytesOf('"}\n', '\n')]
  const labels = ENCODINGS.map((name) => bytesOf(`,"encoding":"${name}","text":"`, `\t${name}\t`))
  let filled = 0

  const flush = async (length: number): Promise<number> => {
    if (length > 0) await sink.write(output.subarray(0, length))
    return 0
  }

  let count = 0
  for (let blockStart = thread * blockSize; blockStart < input.size; blockStart += threads * blockSize) {
    const range = { start: blockStart, end: Math.min(input.size, blockStart + blockSize) }
    progress(range.start, input.size)
    const { starts, lengths, tags } = scan(range)
    if (starts.length > 0) input.read(range.start, block.subarray(0, range.end - range.start))
    for (let index = 0; index < starts.length; index++, count++) {
      const start = starts[index]!
      const length = lengths[index]!
      const tag = tags![index]!
      const offset = listing.base + blockStart + start
      filled = putBytes(output, filled, opening)
      filled = isJson
        ? putDecimal(output, putBytes(output, putDecimal(output, filled, offset), lengthKey), length)
        : putHex(output, filled, offset)
      filled = putBytes(output, filled, labels[tag]!)
      if (tag <= LAST_8_BIT_ENCODING && start + length <= blockSize)
        filled = putText(output, filled, block, start, start + length, isJson)
      else {
        for (const part of chunksOf(rangeAt(range.start + start, length), blockSize)) {
          const raw = readBytes(input, part)
          const bytes = tag <= LAST_8_BIT_ENCODING ? raw : Buffer.from(decodeString(raw, ENCODINGS[tag]!))
          filled = putText(output, filled, bytes, 0, bytes.length, isJson)
          progress(blockStart, input.size)
          if (filled > blockSize) filled = await flush(filled)
        }
      }
      filled = putBytes(output, filled, closing)
      if (filled > blockSize) filled = await flush(filled)
    }
    filled = await flush(filled)
    await sink.write(new Uint8Array())
  }
  return count
}

// Each function below writes into `output` at the index `at`, and returns the index after what it wrote.

function putBytes(output: Uint8Array, at: number, bytes: Uint8Array): number {
  for (let index = 0; index < bytes.length; index++) output[at + index] = bytes[index]!
  return at + bytes.length
}

/** The low digits are computed with 32-bit integer arithmetic, which is many times faster. */
function putHex(output: Uint8Array, at: number, value: number): number {
  const high = Math.floor(value / 2 ** 28)
  let rest = (value - high * 2 ** 28) | 0
  const start = high > 0 ? putHex(output, at, high) : at
  const end = start + (high > 0 ? 7 : Math.max(1, (35 - Math.clz32(rest)) >> 2))
  for (let index = end - 1; index >= start; index--, rest >>= 4) output[index] = DIGITS[rest & 15]!
  return end
}

function putDecimal(output: Uint8Array, at: number, value: number): number {
  const high = Math.floor(value / 1e9)
  let rest = (value - high * 1e9) | 0
  const start = high > 0 ? putDecimal(output, at, high) : at
  let end = start + 1
  for (let bound = 10; high > 0 ? end < start + 9 : bound <= rest; bound *= 10) end++
  for (let index = end - 1; index >= start; index--, rest = (rest / 10) | 0)
    output[index] = DIGITS[rest % 10]!
  return end
}

function putText(
  output: Uint8Array,
  at: number,
  bytes: Uint8Array,
  start: number,
  end: number,
  isJson: boolean,
): number {
  let filled = at
  for (let index = start; index < end; index++) {
    const byte = bytes[index]!
    const isEscaped = isJson && (byte === QUOTE || byte === BACKSLASH || byte === TAB)
    if (isEscaped) output[filled++] = BACKSLASH
    output[filled++] = isEscaped && byte === TAB ? LETTER_T : byte
  }
  return filled
}
