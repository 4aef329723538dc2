import { expect, test } from 'vitest'
import { formatHex } from '../format'
import { decodeBytes } from './codec'
import { codecOf } from './encoding'
import { parseTbl } from './tbl'

const codecFor = (source) => codecOf(parseTbl(source, { name: 'a.tbl', title: 'a.tbl' }))

test.each([
  ['20= ', '20', ' '],
  ['3D==', '3D', '='],
  ['5c=\\', '5C', '\\'],
  ['00=', '00', ''],
  ['  41 = A', '41', 'A'],
  ['81 40= the ', '8140', ' the '],
  ['01=a\r0102=b\r\n010203=c\n\x1a', '01020301020104', 'cba\ufffd'],
  ['01=a\n01=b', '01', 'a'],
  ['*FE\nFD=.\\n\nFC=<wait>\\n', 'FEFDFC', '\n.\n<wait>'],
  ['/FF\n/FE=[end]\\n\\n\n\\FD', 'FFFEFD', '<END>[end]<END>'],
  ['$F0=2\n$F1=[colour],palette=%X\n!F2=<kanji>,two,1\n!F3', 'F0F1F2F3', '<$F0>[colour]<kanji><$F3>'],
  ['@main\n# a\n; b\n// c\n(1F00h)Intro\n[10h-20h]Menu\n{30h-a.txt}b\n\n01=#\n@two\n02=b', '0102', '#\ufffd'],
])('the table %j reads %s', (source, hex, text) => {
  expect(decodeBytes(codecFor(source), Buffer.from(hex, 'hex'))).toBe(text)
})

test.each([
  ['41=A\n\nA=41', 'a.tbl, line 3: “A” has an odd number of hex digits.'],
  ['41=A\r\nhello', 'a.tbl, line 2: “hello” is not an entry.'],
  ['41', 'line 1: “41” is not an entry.'],
  [`${'00'.repeat(33)}=a`, 'line 1: an entry has at most 32 bytes.'],
  [`00=${'a'.repeat(256)}`, 'line 1: an entry has at most 255 characters.'],
  ['41=A \n42=B ', 'Every entry of a.tbl ends with a space'],
  ['# nothing', 'a.tbl has no entries.'],
])('the table %j is refused', (source, message) => {
  expect(() => codecFor(source)).toThrow(message)
})

test('text is split into the fewest bytes, even where the longest entry is a dead end', () => {
  const codec = codecFor('01=a\n02=ab\n03=bc\n04=d\n05050505=ddd\n07=dddd\n08=a')
  expect(['abc', 'ddd', 'ddddd', ''].map((text) => formatHex(codec.encode(text)))).toEqual([
    '01 03',
    '04 04 04',
    '07 04',
    '',
  ])
  expect(() => codec.encode('abx')).toThrow('a.tbl has no “x” (U+0078).')
  expect(() => codec.encode('a\n')).toThrow('a.tbl has no U+000A.')
})
