import { UserError } from '../../errors'
import { MAX_ENTRY_TEXT_LENGTH, type TableEncoding, type TableEntry, tableOf } from './encoding-data'
import type { EncodingName } from './names'

const MAX_KEY_BYTES = 32
const MAX_QUOTED_LENGTH = 40

/** Blank lines, comments, bookmarks in any brackets, table names, and settings for script dumpers. */
const IGNORED_LINE = /^(?:$|[#;([{@^>]|\/\/)/
/** `@` and hex alone is no name: it marks a handakuten. */
const TABLE_NAME = /^@(?!(?:[\da-f]{2})+\s*$)/i
const ENTRY = /^([*/\\$!]?)([\da-f][\da-f \t]*)(?:=(.*))?$/is
const END_TOKEN = /^[/\\]/
const LABEL = /^(?:<[^<>]+>|\[[^[\]]+\]|\{[^{}]+\})$/

/** Reads the text of a `.tbl` file. docs/encodings.md describes the format. */
export function parseTbl(source: string, named: EncodingName): TableEncoding {
  const entries: TableEntry[] = []
  const endTokens: string[] = []
  let paddedEntries = 0
  // DOS editors end a file with Ctrl+Z.
  const lines = source.split(/\r\n?|\n/).map((line) => (line === '\x1a' ? '' : line.trimStart()))
  for (const [index, line] of lines.entries()) {
    // Later tables apply only after a switch, and a codec has no state to switch.
    if (TABLE_NAME.test(line) && entries.length > 0) break
    if (IGNORED_LINE.test(line)) continue
    const entry = parseEntry(line)
    if (typeof entry === 'string') throw new UserError(`${named.title}, line ${index + 1}: ${entry}`)
    entries.push(entry)
    if (/[ \t]$/.test(line)) paddedEntries++
    if (END_TOKEN.test(line)) endTokens.push(entry.text)
  }
  if (entries.length === 0)
    throw new UserError(`${named.title} has no entries. Write one on each line, such as 41=A.`)
  // A space at the end of an entry is text, as in “80=e ”, but no real table has one in every entry.
  if (paddedEntries > 1 && paddedEntries === entries.length)
    throw new UserError(
      `Every entry of ${named.title} ends with a space, which would be part of its text. Remove those that are not meant.`,
    )
  return { ...tableOf(named, entries), endTokens }
}

/** Returns the entry, or else what is wrong with the line. */
function parseEntry(line: string): TableEntry | string {
  const [, prefix = '', spacedDigits, written] = ENTRY.exec(line) ?? []
  if (spacedDigits === undefined || (prefix === '' && written === undefined))
    return `${quoted(line)} is not an entry. Write hex, “=” and the text, as in 41=A.`
  const digits = spacedDigits.replace(/\s/g, '').toUpperCase()
  if (digits.length % 2 === 1)
    return `${quoted(digits)} has an odd number of hex digits. Write two for each byte.`
  if (digits.length > 2 * MAX_KEY_BYTES) return `an entry has at most ${MAX_KEY_BYTES} bytes.`

  // In “41 = A”, the second space only matches the first.
  const value = /\s$/.test(spacedDigits) ? written?.replace(/^\s(?=.)/s, '') : written
  const text = textOf(prefix, digits, value ?? '')
  if (text.length > MAX_ENTRY_TEXT_LENGTH) return `an entry has at most ${MAX_ENTRY_TEXT_LENGTH} characters.`
  return { key: digits.match(/../g)!.map((pair) => Number.parseInt(pair, 16)), text }
}

function textOf(prefix: string, digits: string, value: string): string {
  // Line breaks around a label only lay out a dumped script, and nobody would type them.
  const bare = value.replace(/\\[nr]/g, '')
  if (prefix === '') return LABEL.test(bare) ? bare : value.replaceAll('\\n', '\n')
  if (prefix === '*') return bare || '\n'
  if (END_TOKEN.test(prefix)) return bare || '<END>'
  // A control code or a switch of tables. A number, and whatever follows a comma, describe its parameters.
  const label = bare.split(',')[0]!.trim()
  return /^\d*$/.test(label) ? `<$${digits}>` : label
}

function quoted(text: string): string {
  const shown = text.slice(0, MAX_QUOTED_LENGTH).replace(/\p{C}/gu, '·')
  return `“${shown}${text.length > MAX_QUOTED_LENGTH ? '…' : ''}”`
}
