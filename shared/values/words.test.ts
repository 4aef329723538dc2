import { execFileSync } from 'node:child_process'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { noise } from '#tests/bytes'
import { anyGrouping } from '#tests/groupings'
import { hasTools } from '#tests/tools'
import {
  BITS_PER_DIGIT,
  changeGrouping,
  encodeWord,
  formatWord,
  HEX_BYTES,
  widthOfWord,
  withDigit,
} from './words'

const anyWord = anyGrouping.chain((grouping) =>
  fc.tuple(fc.constant(grouping), fc.uint8Array({ minLength: grouping.size, maxLength: grouping.size })),
)

/** Types a word's text over some other bytes, as the grid does. */
function retype(text, grouping) {
  const bits = BITS_PER_DIGIT[grouping.notation]
  if (!bits) return encodeWord(text, grouping)
  return Array.from(text).reduce(
    (word, digit, place) => withDigit(word, grouping, place, Number.parseInt(digit, 2 ** bits)),
    new Uint8Array(grouping.size).fill(0x5a),
  )
}

test('a word fits its column, and typing what it shows gives its bytes', () => {
  fc.assert(
    fc.property(anyWord, ([grouping, bytes]) => {
      const text = formatWord(bytes, 0, grouping)
      fc.pre(text !== 'NaN')
      expect(text.length).toBeLessThanOrEqual(widthOfWord(grouping))
      expect(retype(text, grouping)).toEqual(bytes)
    }),
    { numRuns: 3000 },
  )
})

test('so does every 16-bit float', () => {
  const grouping = { size: 2, isBigEndian: true, notation: 'float' }
  const wrong = Array.from({ length: 2 ** 16 }, (_, bits) => Uint8Array.of(bits >> 8, bits)).filter(
    (bytes) => {
      const text = formatWord(bytes, 0, grouping)
      return (
        text !== 'NaN' &&
        (text.length > widthOfWord(grouping) || retype(text, grouping).join() !== bytes.join())
      )
    },
  )
  expect(wrong).toEqual([])
})

test.skipIf(process.platform !== 'linux' || !hasTools('od')).each([
  ['x2', 2, 'hex'],
  ['x8', 8, 'hex'],
  ['u4', 4, 'unsigned'],
  ['u8', 8, 'unsigned'],
  ['d1', 1, 'signed'],
  ['d2', 2, 'signed'],
  ['d8', 8, 'signed'],
  ['f4', 4, 'float'],
  ['f8', 8, 'float'],
])('words agree with od -t %s, in both orders', (type, size, notation) => {
  const input = noise(512)
  const round = size === 4 ? Math.fround : Number
  const valueOf = (text) => (notation === 'float' ? round(Number(text)) : text.toUpperCase())
  for (const order of ['little', 'big']) {
    const theirs = execFileSync('od', ['-v', '-An', `-t${type}`, `--endian=${order}`], { input })
    const grouping = { size, notation, isBigEndian: order === 'big' }
    const ours = Array.from({ length: input.length / size }, (_, index) =>
      formatWord(input, index * size, grouping),
    )
    expect(ours.map(valueOf)).toEqual(String(theirs).trim().split(/\s+/).map(valueOf))
  }
})

test('floats take a size that they can have, and give way to single bytes', () => {
  const floats = changeGrouping(HEX_BYTES, { notation: 'float' })
  expect(floats.size).toBe(4)
  expect(changeGrouping(floats, { size: 1 })).toEqual(HEX_BYTES)
})
