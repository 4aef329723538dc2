import fc from 'fast-check'
import { expect, test } from 'vitest'
import { contextOf, readCharacters } from './characters'
import { decodeBytes } from './codec'
import { ASCII, codecOf, UTF_16BE, UTF_16LE, UTF_8 } from './encoding'
import { parseTbl } from './tbl'

const BLOCK = 16 * 1024
const tableOf = (source) => parseTbl(source, { name: 'a.tbl', title: 'a.tbl' })

/** Reads a whole file from its start, by the rule as docs/encodings.md states it. */
function readAll(codec, bytes) {
  const isSpanned = new Uint8Array(bytes.length)
  for (let at = 0; at < bytes.length; at += codec.unitBytes)
    isSpanned.fill(1, at + 1, at + codec.lengthAt(bytes, at))
  const characters = []
  for (let block = 0, start = 0; block < bytes.length; block += BLOCK) {
    const seen = isSpanned.subarray(block, block + BLOCK).includes(0)
      ? bytes
      : bytes.subarray(0, block + BLOCK)
    while (start < Math.min(bytes.length, block + BLOCK)) {
      const length = codec.lengthAt(seen, start)
      const end = Math.min(bytes.length, start + (length || codec.unitBytes))
      characters.push({ start, end, text: length > 0 ? codec.textAt(seen, start, length) : undefined })
      start = end
    }
  }
  return characters
}

function expectSameReading(codec, bytes, ranges) {
  const all = readAll(codec, bytes)
  for (const range of ranges) {
    const context = contextOf(codec, range)
    expect(readCharacters(codec, bytes.subarray(context.start, context.end), context.start, range)).toEqual(
      all.filter(({ start, end }) => end > range.start && start < range.end),
    )
  }
}

const rangesAround = (offsets) =>
  fc.array(
    fc
      .tuple(offsets, fc.integer({ min: -6, max: 6 }), fc.integer({ min: 1, max: 9 }))
      .map(([offset, shift, length]) => ({
        start: Math.max(0, offset + shift),
        end: Math.max(0, offset + shift) + length,
      })),
    { minLength: 8 },
  )
const bytesOf = (...values) =>
  fc.array(fc.constantFrom(...values), { maxLength: 40, size: 'max' }).map((list) => Uint8Array.from(list))
const UTF_8_BYTES = bytesOf(0x41, 0x80, 0x90, 0xa0, 0xbf, 0xc0, 0xc3, 0xe0, 0xed, 0xf0, 0xf4)

test.each([
  ['ASCII', ASCII, bytesOf(0x41, 0x80)],
  ['UTF-8', UTF_8, UTF_8_BYTES],
  ['UTF-16 LE', UTF_16LE, bytesOf(0x41, 0xd8, 0xdc)],
  ['UTF-16 BE', UTF_16BE, bytesOf(0x41, 0xd8, 0xdc)],
  ['a table that synchronizes itself', tableOf('01=a\n0102=b\n010203=c'), bytesOf(1, 2, 3)],
  ['a table that does not', tableOf('01=a\n0101=b\n0201=c\n01020301=d'), bytesOf(1, 1, 2, 3)],
])('any range of %s is read as the whole file is', (_, encoding, files) => {
  fc.assert(
    fc.property(files, rangesAround(fc.nat(40)), (bytes, ranges) =>
      expectSameReading(codecOf(encoding), bytes, ranges),
    ),
  )
})

test('any range is read as the whole file is, where blocks have no certain boundary', () => {
  const codec = codecOf(tableOf('01=a\n0101=b\n010101=c'))
  const borders = fc.constantFrom(0, BLOCK, 2 * BLOCK, 3 * BLOCK, 4 * BLOCK)
  fc.assert(
    fc.property(rangesAround(borders), fc.nat(2), rangesAround(borders), (flaws, flawCount, ranges) => {
      const bytes = new Uint8Array(4 * BLOCK + 3).fill(1)
      for (const { start } of flaws.slice(0, flawCount)) bytes[start] = 0
      expectSameReading(codec, bytes, ranges)
    }),
    { numRuns: 12 },
  )
})

test('UTF-8 has the characters that TextDecoder finds', () => {
  const valid = (text) => text.replaceAll('\ufffd', '')
  fc.assert(
    fc.property(UTF_8_BYTES, (bytes) => {
      expect(valid(decodeBytes(codecOf(UTF_8), bytes))).toBe(valid(new TextDecoder().decode(bytes)))
    }),
  )
})

test('without their context, bytes are read on their own', () => {
  expect(
    readCharacters(codecOf(UTF_16LE), Uint8Array.of(0, 0x41, 0, 0x42), 7, { start: 7, end: 11 }),
  ).toEqual([
    { start: 7, end: 8, text: undefined },
    { start: 8, end: 10, text: 'A' },
    { start: 10, end: 11, text: undefined },
  ])
})
