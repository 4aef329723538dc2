import { decode, encode } from 'iconv-lite'
import {
  singleByteTableOf,
  type TableEncoding,
  type TableEntry,
  tableOf,
} from '#shared/text/encodings/encoding-data'
import type { EncodingName } from '#shared/text/encodings/names'

const NO_CHARACTER = '\ufffd'
const LINE_FEED = 0x0a
/** In EUC-JP, this byte starts a character of three. */
const EUC_JP_SHIFT = 0x8f
/** From here on, Windows repeats ideographs that EUC-JP has in three bytes. Being shorter, these would be written. */
const EUC_JP_LEADS_END = 0xf9

/** iconv-lite's name for each encoding that has characters of several bytes. These are the forms that Windows has. */
const MULTI_BYTE_NAMES: Partial<Record<string, string>> = {
  'shift-jis': 'cp932',
  'euc-jp': 'eucjp',
  gbk: 'cp936',
  big5: 'cp950',
  'euc-kr': 'cp949',
}

/** JIS and Windows give some Japanese signs different code points. The first of each pair is written as the second. */
const JAPANESE_TWINS = [
  '¥\\',
  '‾~',
  '\u301c\uff5e',
  '\u2016\u2225',
  '\u2212\uff0d',
  '\u2014\u2015',
  '¢￠',
  '£￡',
  '¬￢',
]

/** Big5 has these ideographs twice. iconv-lite would write the copies among the symbols, which no text uses. */
const BIG5_KEYS: Partial<Record<string, readonly number[]>> = { 十: [0xa4, 0x51], 卅: [0xa4, 0xca] }

/** Builds the table of a built-in encoding, by asking iconv-lite about every sequence of bytes. */
export function iconvTableOf(named: EncodingName): TableEncoding {
  if (named.name === 'windows-1258') return tableOf(named, vietnameseEntries())
  const iconvName = MULTI_BYTE_NAMES[named.name]
  if (iconvName === undefined) return singleByteTableOf(named, singleByteCharactersOf(named.name))
  const entries = withPreferredFirst(multiByteEntriesOf(iconvName), iconvName)
  const isJapanese = named.name === 'shift-jis' || named.name === 'euc-jp'
  return tableOf(named, isJapanese ? [...entries, ...twinsOf(entries)] : entries)
}

function singleByteCharactersOf(name: string): string {
  const characters = decode(Buffer.from(bytesFrom(0)), name)
  // iconv-lite has the page as it was before the euro.
  if (name === 'mac-roman') return characters.replace('¤', '€').replace('\u2126', '\u03a9')
  // Windows reads the unassigned bytes below 0xA0 as controls, which lets them survive a trip through text.
  return characters.replaceAll(NO_CHARACTER, (none, byte: number) =>
    byte < 0xa0 ? String.fromCharCode(byte) : none,
  )
}

/** Windows-1258 writes most Vietnamese letters as a letter and a tone mark, but keyboards give them as one character. */
function vietnameseEntries(): TableEntry[] {
  const singles = Array.from(singleByteCharactersOf('windows-1258'), (text, byte) => ({ key: [byte], text }))
  const marks = singles.filter(({ text }) => /\p{M}/u.test(text))
  const pairs = singles.flatMap((letter) =>
    marks.map((mark) => ({ key: [...letter.key, ...mark.key], text: (letter.text + mark.text).normalize() })),
  )
  return [...singles, ...pairs.filter(({ text }) => text.length === 1)]
}

function multiByteEntriesOf(iconvName: string): TableEntry[] {
  const ascii = bytesFrom(0, 0x80).map((byte) => ({ key: [byte], text: String.fromCharCode(byte) }))
  const singles = entriesAfter([], iconvName)
  const leads = bytesFrom(0x80, iconvName === 'eucjp' ? EUC_JP_LEADS_END : 256).filter(
    (byte) => !singles.some(({ key }) => key[0] === byte),
  )
  const prefixes = leads.map((lead) => [lead])
  if (iconvName === 'eucjp') prefixes.push(...bytesFrom(0xa1).map((byte) => [EUC_JP_SHIFT, byte]))
  return [...ascii, ...singles, ...prefixes.flatMap((prefix) => entriesAfter(prefix, iconvName))]
}

/** The characters whose key is a prefix and one more byte. They are decoded in one call, as a line each. */
function entriesAfter(prefix: readonly number[], iconvName: string): TableEntry[] {
  const keys = bytesFrom(prefix.length === 0 ? 0x80 : 0x40).map((byte) => prefix.concat(byte))
  const lineBytes = prefix.length + 2
  const lines = Buffer.alloc(keys.length * lineBytes, LINE_FEED)
  keys.forEach((key, index) => lines.set(key, index * lineBytes))
  const texts = decode(lines, iconvName).split('\n')
  return keys
    .map((key, index) => ({ key, text: texts[index]! }))
    .filter(({ text }) => !text.includes(NO_CHARACTER))
}

/** Where several keys give one character, moves those that iconv would not write to the end. */
function withPreferredFirst(entries: readonly TableEntry[], iconvName: string): TableEntry[] {
  const counts = new Map<string, number>()
  for (const { text } of entries) counts.set(text, (counts.get(text) ?? 0) + 1)
  const preferredKeyOf = (text: string): Buffer =>
    Buffer.from((iconvName === 'cp950' && BIG5_KEYS[text]) || encode(text, iconvName))
  const others = new Set(
    entries.filter(
      ({ key, text }) => counts.get(text)! > 1 && !preferredKeyOf(text).equals(Buffer.from(key)),
    ),
  )
  return [...entries.filter((entry) => !others.has(entry)), ...others]
}

function twinsOf(entries: readonly TableEntry[]): TableEntry[] {
  return JAPANESE_TWINS.flatMap((pair) =>
    entries.filter(({ text }) => text === pair[1]).map(({ key }) => ({ key, text: pair[0]! })),
  )
}

function bytesFrom(start: number, end = 256): number[] {
  return Array.from({ length: end - start }, (_, index) => start + index)
}
