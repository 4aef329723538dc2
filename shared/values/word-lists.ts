import { tryParse } from '../bytes/parse'
import { parsePasted } from '../bytes/paste'
import type { ParsedBytes } from '../bytes/syntax/parsed'
import { UserError } from '../errors'
import { formatCount, formatSize } from '../text/format'
import { bigIntToBytes } from './type'
import { BITS_PER_DIGIT, encodeWord, formatWord, type Grouping, widthOfWord } from './words'

/** Words are read one by one, on the main thread. */
const MAX_PASTED_CHARS = 2 ** 20

/** Reads the clipboard's text as words of a grouping, or else as bytes. The caller must show the note, if there is one. */
export function parsePastedWords(text: string, grouping: Grouping): ParsedBytes {
  if (grouping.size === 1 && grouping.notation === 'hex') return parsePasted(text)
  if (text.length > MAX_PASTED_CHARS)
    throw new UserError(
      `At most ${formatSize(MAX_PASTED_CHARS)} of text can be pasted while words are shown.`,
    )
  const words = parseWords(text, grouping)
  if (words) return { bytes: words }
  const { bytes, note } = parsePasted(text)
  const asBytes = `That is not a list of words as they are shown, so it was pasted as ${formatCount(bytes.length, 'byte')}.`
  return { bytes, note: note === undefined ? asBytes : `${asBytes} ${note}` }
}

/** Some whole words as the grid shows them, with spaces between. */
export function formatWords(bytes: Uint8Array, grouping: Grouping): string {
  const count = bytes.length / grouping.size
  return Array.from({ length: count }, (_, index) => formatWord(bytes, index * grouping.size, grouping)).join(
    ' ',
  )
}

/**
 * Reads words that have white space between them, with or without commas. Undefined unless each is written as the grid
 * would show it, which for hex and bits means with all its digits.
 */
function parseWords(text: string, grouping: Grouping): Uint8Array | undefined {
  const words = text
    .trim()
    .replace(/,$/, '')
    .split(/\s*,?\s+/)
  const bytes = new Uint8Array(words.length * grouping.size)
  for (const [index, word] of words.entries()) {
    const parsed = BITS_PER_DIGIT[grouping.notation]
      ? parseDigits(word, grouping)
      : tryParse(() => encodeWord(word, grouping))
    if (!parsed) return undefined
    bytes.set(parsed, index * grouping.size)
  }
  return bytes
}

function parseDigits(word: string, grouping: Grouping): Uint8Array | undefined {
  const [pattern, prefix] =
    grouping.notation === 'hex' ? [/^(?:0x)?([\da-f]+)$/i, '0x'] : [/^(?:0b)?([01]+)$/i, '0b']
  const digits = pattern.exec(word)?.[1]
  if (digits?.length !== widthOfWord(grouping)) return undefined
  return bigIntToBytes(BigInt(prefix + digits), grouping.size, grouping.isBigEndian)
}
