import type { DetailLine } from '#shared/contracts/changes'
import type { Range } from '#shared/range'
import { contextOf } from '#shared/text/encodings/boundaries'
import { type Character, readCharacters } from '#shared/text/encodings/characters'
import type { Codec } from '#shared/text/encodings/codec'
import { formatDigits } from '#shared/text/format'
import { NO_GLYPH } from '#shared/text/glyph'
import type { Reader } from '../../../core/jobs/job'
import { readBytes } from '../../../core/jobs/readers'
import { CONTEXT_LINES, MAX_LINES } from './detail-line'

const CONTEXT_BYTES = 256
const MAX_BYTES = 16 * 1024

/** The lines or strings in and around a range. `base` is the address of the first byte. */
export function textLines(input: Reader, range: Range, base: number, codec: Codec): DetailLine[] {
  const start = Math.max(0, range.start - CONTEXT_BYTES)
  const shown = { start, end: Math.min(range.end + CONTEXT_BYTES, start + MAX_BYTES, input.size) }
  const context = contextOf(codec, shown)
  const lines = splitLines(readCharacters(codec, readBytes(input, context), context.start, shown)).map(
    (characters): DetailLine => {
      const own = { start: characters[0]!.start, end: characters.at(-1)!.end }
      const text = characters
        .map((character) => character.text ?? NO_GLYPH)
        .join('')
        .replace(/(\0+|\r?\n)$/, '')
        .replace(/(?!\t)[\p{Cc}\p{Bidi_Control}\ufffd]/gu, NO_GLYPH)
      return { ...own, label: formatDigits(base + own.start, 16), text }
    },
  )
  const countBefore = lines.filter(({ end }) => end <= range.start).length
  const countAfter = lines.filter((line) => line.start >= range.end).length
  return lines
    .slice(Math.max(0, countBefore - CONTEXT_LINES), lines.length - Math.max(0, countAfter - CONTEXT_LINES))
    .slice(0, MAX_LINES)
}

/** Each line or string keeps the line break, or all the zeros, that end it. */
function splitLines(characters: readonly Character[]): Character[][] {
  const lines: Character[][] = []
  for (const [index, character] of characters.entries()) {
    const previous = characters[index - 1]?.text
    if (index === 0 || previous?.endsWith('\n') || (previous === '\0' && character.text !== '\0'))
      lines.push([])
    lines.at(-1)!.push(character)
  }
  return lines
}
