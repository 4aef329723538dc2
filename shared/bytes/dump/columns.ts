import { byteAt } from '../digits'

/** The hex digits that a word stands for, if it is a group of whole bytes. */
export type Notation = (word: string) => string | undefined

export interface Columns {
  /** The bytes in hex, grouped as the dump groups them. */
  readonly groups: readonly string[]
  /** The text column, which is empty if there is none. */
  readonly text: string
}

const FRAMED = /^([\s\da-f]*)[|>](.*)$/i
// Some tools put a wider gap or a dash after every eighth byte.
const MIDDLE_GAP = /^((?:[\da-f]{2}\s){8})\s(?=[\da-f]{2}(?:\s|$))/i
const MIDDLE_DASH = /^((?:[\da-f]{2}\s){7}[\da-f]{2})(?:-|\s-\s)(?=[\da-f]{2}\b)/i

/** What a text column shows for each byte, in the form of `outline`. */
const GLYPHS = Array.from({ length: 256 }, (_, byte) =>
  byte < 0x20 || byte > 0x7e ? '.' : outline(String.fromCharCode(byte)),
)

export function hex(word: string): string | undefined {
  return word.length % 2 === 0 && /^[\da-f]+$/i.test(word) ? word : undefined
}

export function binary(word: string): string | undefined {
  if (!/^(?:[01]{8})+$/.test(word)) return undefined
  return word.replace(/.{4}/g, (bits) => Number.parseInt(bits, 2).toString(16))
}

/** Tells the bytes of a line from its text column, unless that would take a guess. */
export function splitColumns(body: string, notation: Notation): Columns | undefined {
  const line = body.trimStart().replace(MIDDLE_DASH, '$1 ')
  return splitByText(line, notation) ?? splitByFrame(line, notation) ?? splitByGap(line, notation)
}

export function sizeOf({ groups }: Columns): number {
  return groups.reduce((sum, group) => sum + group.length / 2, 0)
}

/** A group as a little-endian dump would show it. */
export function reverse(group: string): string {
  let reversed = ''
  for (let index = 0; index < group.length; index += 2) reversed = group.slice(index, index + 2) + reversed
  return reversed
}

export function spells(text: string, digits: string): boolean {
  return outline(text) === glyphsOf(digits)
}

/**
 * Finds where the rest of the line spells the bytes before it, in either byte order. Each group lengthens
 * the spelling and shortens the rest, so there is at most one such place, whatever became of the spaces.
 */
export function splitByText(line: string, notation: Notation): Columns | undefined {
  const words = wordsOf(line)
  const groups: string[] = []
  let surplus = words.reduce((sum, word) => sum + word.length, 0)
  for (const word of words) {
    const digits = surplus > 0 ? notation(word) : undefined
    if (digits === undefined) break
    groups.push(digits)
    surplus -= word.length + glyphsOf(digits).length
  }
  if (surplus !== 0) return undefined
  const text = words.slice(groups.length).join('')
  return spells(text, groups.join('')) || spells(text, groups.map(reverse).join(''))
    ? { groups, text }
    : undefined
}

function splitByFrame(line: string, notation: Notation): Columns | undefined {
  const [, bytes, text] = FRAMED.exec(line) ?? []
  // An unframed text column such as “ab |” would pass for one more byte and a frame.
  if (bytes === undefined || text === undefined || !/[|<]$/.test(text)) return undefined
  return columnsOf(bytes, text.slice(0, -1), notation)
}

/** For text that is absent, in another character set, or stale because the bytes were edited. */
function splitByGap(line: string, notation: Notation): Columns | undefined {
  const closed = line.replace(MIDDLE_GAP, '$1')
  const gap = /\s\s/.exec(closed)?.index ?? closed.length
  const text = closed.slice(gap).trimStart()
  const columns = columnsOf(closed.slice(0, gap), text, notation)
  // Text has a character for each byte, and at most one more for a frame or a middle gap.
  const fits = columns !== undefined && text.length <= sizeOf(columns) + 1
  return fits && notation(wordsOf(text)[0] ?? '') === undefined ? columns : undefined
}

function columnsOf(bytes: string, text: string, notation: Notation): Columns | undefined {
  const groups = wordsOf(bytes).map(notation)
  return groups.every((group) => group !== undefined) ? { groups, text } : undefined
}

function wordsOf(text: string): string[] {
  return text.match(/\S+/g) ?? []
}

/** Text without what copying may change: its spacing, its letter case, and all that is not ASCII. */
function outline(text: string): string {
  return text
    .replace(/\s+/g, '')
    .replace(/[^!-~]/g, '.')
    .toLowerCase()
}

function glyphsOf(digits: string): string {
  let glyphs = ''
  for (let index = 0; index < digits.length; index += 2) glyphs += GLYPHS[byteAt(digits, index)] ?? ''
  return glyphs
}
