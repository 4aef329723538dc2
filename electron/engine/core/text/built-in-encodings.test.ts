import { spawnSync } from 'node:child_process'
import { describe, expect, test } from 'vitest'
import { decodeBytes } from '#shared/text/encodings/codec'
import { codecOf } from '#shared/text/encodings/encoding'
import { textsOf } from '#shared/text/encodings/encoding-data'
import { ENCODING_GROUPS } from '#shared/text/encodings/names'
import { hasTools, isLinux, isMet } from '#tests/tools'
import { loadBuiltInEncoding } from './built-in-encodings'

const NAMES = ENCODING_GROUPS.flatMap(({ encodings }) => encodings.map(({ name }) => name))
const TABLE_NAMES = NAMES.filter((name) => !name.startsWith('utf'))
const ICONV_NAMES = {
  'shift-jis': 'CP932',
  'euc-kr': 'CP949',
  'mac-roman': 'MACINTOSH',
  'ebcdic-037': 'IBM037',
  'ebcdic-500': 'IBM500',
}

/** The characters on which we and GNU iconv disagree. Each of us may have controls from U+0080 that the other lacks. */
const KNOWN_DIFFERENCES = {
  // The last row of user-defined characters is missing.
  'shift-jis': /[\ue69d-\ue757]/,
  // We read six signs as Windows does, and write № with its shorter key, in EUC_JP_NEC_ROW.
  'euc-jp': /[\uff5e\u2225\uff0d￠￡￢№]/,
  // The user-defined characters are missing.
  big5: /\p{Co}/u,
  // We have the increment sign for the delta, and no Apple logo.
  'mac-roman': /[\u2206\u0394\p{Co}]/u,
  // We have one more point, and no letters with points as one character.
  'windows-1255': /[\u05ba\ufb1d-\ufb4e]/,
  // These are no Vietnamese letters.
  'windows-1258': /[\u0340\u0341\u0385\u1fed\u1fee\u1e4c-\u1e4f\u1e78\u1e79]/,
}
/** The first byte of the row of symbols that NEC added, which we have. */
const EUC_JP_NEC_ROW = 0xad

const iconv = (from, to, input) => spawnSync('iconv', ['-c', '-f', from, '-t', to], { input }).stdout
const hasIconv =
  isLinux &&
  hasTools('iconv') &&
  isMet(iconv('IBM037', 'UTF-8', 'K').length > 0, 'an iconv that knows EBCDIC')

const plane = Array.from({ length: 0x10000 }, (_, code) => String.fromCharCode(code)).filter(
  (character) => !/[\n\p{Cs}]/u.test(character),
)
const planeAsLines = Buffer.from(plane.join('\n'))

describe.runIf(hasIconv)('compared with iconv', () => {
  test.each(TABLE_NAMES)('%s reads and writes the same characters', async (name) => {
    const table = await loadBuiltInEncoding(name)
    const codec = codecOf(table)
    const iconvName = ICONV_NAMES[name] ?? name
    const [lineFeed] = codec.encode('\n')
    const isExcused = (text) => /[\x80-\x9f]/.test(text) || KNOWN_DIFFERENCES[name]?.test(text)

    let end = 0
    const keys = Array.from(table.keyLengths, (length) => table.keys.subarray(end, (end += length))).filter(
      ([first]) => first !== lineFeed && !(name === 'euc-jp' && first === EUC_JP_NEC_ROW),
    )
    const lines = Uint8Array.from(keys.flatMap((key) => [...key, lineFeed]))
    const read = String(iconv(iconvName, 'UTF-8', lines)).split('\n')
    const misread = decodeBytes(codec, lines)
      .split('\n')
      .filter((text, index) => text !== read[index] && !isExcused(text))
    expect(misread).toEqual([])

    const written = iconv('UTF-8', iconvName, planeAsLines)
      .toString('latin1')
      .split(String.fromCharCode(lineFeed))
    const known = new Set(textsOf(table))
    const write = (character) => known.has(character) && String.fromCharCode(...codec.encode(character))
    expect(written).toHaveLength(plane.length)
    expect(
      plane.filter((text, index) => written[index] && write(text) !== written[index] && !isExcused(text)),
    ).toEqual([])
  })

  test.each(['utf-8', 'utf-16le', 'utf-16be'])('%s reads and writes the same characters', async (name) => {
    const codec = codecOf(await loadBuiltInEncoding(name))
    const text = `${plane.join('')}\u{10000}😀\u{10ffff}`
    const bytes = iconv('UTF-8', name, text)
    expect([bytes.equals(codec.encode(text)), decodeBytes(codec, bytes) === text]).toEqual([true, true])
  })
})

test('every byte survives a trip through Windows-1252', async () => {
  const codec = codecOf(await loadBuiltInEncoding('cp1252'))
  const everyByte = Uint8Array.from({ length: 256 }, (_, byte) => byte)
  expect(codec.encode(decodeBytes(codec, everyByte))).toEqual(everyByte)
})

test('a character that an encoding lacks is named', async () => {
  const codec = codecOf(structuredClone(await loadBuiltInEncoding('sjis')))
  expect(() => codec.encode('あ€😀')).toThrow('Shift-JIS has no “€” (U+20AC).')
  expect(() => codec.encode('あ😀')).toThrow('Shift-JIS has no “😀” (U+1F600).')
})
