import { expect, test } from 'vitest'
import { canonicalEncodingName, ENCODING_GROUPS, encodingNameOfBom } from './names'

test('each name is its own canonical name', () => {
  const names = ENCODING_GROUPS.flatMap(({ encodings }) => encodings.map(({ name }) => name))
  expect(names.map(canonicalEncodingName)).toEqual(names)
})

test.each([
  ['latin1', 'iso-8859-1'],
  ['windows1252', 'windows-1252'],
  ['CP1252', 'windows-1252'],
  ['ebcdic', 'ebcdic-037'],
  ['IBM037', 'ebcdic-037'],
  ['ibm-437', 'cp437'],
  ['Shift_JIS', 'shift-jis'],
  ['cp932', 'shift-jis'],
  ['utf-32', undefined],
  ['', undefined],
])('“%s” names %s', (alias, name) => {
  expect(canonicalEncodingName(alias)).toBe(name)
})

test.each([
  ['EFBBBF', 'utf-8'],
  ['FFFE', 'utf-16le'],
  ['FFFE0041', 'utf-16le'],
  ['FEFF0041', 'utf-16be'],
  ['FFFE0000', undefined],
  ['0000FEFF', undefined],
])('the mark %s names %s', (hex, name) => {
  expect(encodingNameOfBom(Buffer.from(hex, 'hex'))).toBe(name)
})
