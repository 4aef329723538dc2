import type { DetailLine } from '#shared/contracts/changes'
import type { Range } from '#shared/range'
import { formatDigits, formatHex, formatNumber } from '#shared/text/format'
import type { Reader } from '../../../core/jobs/job'
import { readBytes } from '../../../core/jobs/readers'
import type { PlaceLookup } from '../listing/places'
import { CONTEXT_LINES, MAX_LINES } from './detail-line'

export const WORD_BYTES = 4
const CONTEXT_BYTES = CONTEXT_LINES * WORD_BYTES
/** How many of a field's names are shown, counted from its own. */
const LABEL_DEPTH = 2

interface FieldOptions {
  /** How far into a word the range starts. It is the same on both sides, so that their words face each other. */
  readonly phase: number
  readonly isBigEndian: boolean
  /** The address of the first byte. */
  readonly base: number
}

/** The fields in and around a range. Bytes that are in no field with a value are listed as 32-bit words. */
export function fieldLines(
  input: Reader,
  placeAt: PlaceLookup,
  range: Range,
  { phase, isBigEndian, base }: FieldOptions,
): DetailLine[] {
  const lines: DetailLine[] = []
  const firstWord = range.start - phase - CONTEXT_BYTES
  const end = Math.min(input.size, range.end + CONTEXT_BYTES)
  for (
    let start = Math.max(0, firstWord);
    start < end && lines.length < MAX_LINES;
    start = lines.at(-1)!.end
  ) {
    const wordEnd = start + WORD_BYTES - ((start - firstWord) % WORD_BYTES)
    const place = placeAt(start, wordEnd)
    const value = place.value?.()
    if (value !== undefined) {
      lines.push({
        start: place.start,
        end: place.end,
        label: place.where.slice(-LABEL_DEPTH).join('.'),
        text: value,
      })
      continue
    }
    const word = { start, end: Math.min(wordEnd, place.end, input.size) }
    const bytes = readBytes(input, word)
    const number = isBigEndian ? bytes.readUIntBE(0, bytes.length) : bytes.readUIntLE(0, bytes.length)
    lines.push({
      ...word,
      label: formatDigits(base + start, 16),
      text: `${formatHex(bytes)} = ${formatNumber(number)}`,
    })
  }
  return lines
}
