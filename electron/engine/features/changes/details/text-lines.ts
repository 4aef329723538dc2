import type { DetailLine } from '#shared/contracts/changes'
import { type Range, shifted } from '#shared/range'
import { formatDigits } from '#shared/text/format'
import type { Reader } from '../../../core/jobs/job'
import { readBytes } from '../../../core/jobs/readers'
import { CONTEXT_LINES, MAX_LINES } from './detail-line'

const CONTEXT_BYTES = 256
const MAX_BYTES = 16 * 1024
/** A line or a string, with all the line breaks and zeros that end it. */
const LINE = /[^\0\n]*(?:\n|\0+)|[^\0\n]+/g

/** The lines or strings in and around a range, read as UTF-8. `base` is the address of the first byte. */
export function textLines(input: Reader, range: Range, base: number): DetailLine[] {
  const start = Math.max(0, range.start - CONTEXT_BYTES)
  const bytes = readBytes(input, { start, end: Math.min(range.end + CONTEXT_BYTES, start + MAX_BYTES) })
  const lines = Array.from(
    bytes.toString('latin1').matchAll(LINE),
    ({ index, 0: { length } }): DetailLine => {
      const own = { start: index, end: index + length }
      const text = bytes
        .toString('utf8', own.start, own.end)
        .replace(/(\0+|\r?\n)$/, '')
        .replace(/(?!\t)[\p{Cc}\p{Bidi_Control}\ufffd]/gu, '·')
      return { ...shifted(own, start), label: formatDigits(base + start + index, 16), text }
    },
  )
  const countBefore = lines.filter(({ end }) => end <= range.start).length
  const countAfter = lines.filter((line) => line.start >= range.end).length
  return lines
    .slice(Math.max(0, countBefore - CONTEXT_LINES), lines.length - Math.max(0, countAfter - CONTEXT_LINES))
    .slice(0, MAX_LINES)
}
