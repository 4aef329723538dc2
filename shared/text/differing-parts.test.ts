import { expect, test } from 'vitest'
import { differingParts } from './differing-parts'

test.each([
  ['add ebp, 0x599', 'add ebp, 0x5d9', 'add ebp, [0x599]'],
  ['w = 1, h = 2', 'w = 3, h = 4', 'w = [1], h = [2]'],
  ['one two three', 'one three', 'one [two ]three'],
  ['one three', 'one two three', 'one three'],
  [
    'a long, long way to 😀 and a long way back',
    'a long, long way to 😁 and a long way back',
    '…ng way to [😀] and a lon…',
  ],
])('%s, beside %s, reads %s', (text, other, marked) => {
  const parts = differingParts(text, other, 10)
  expect(parts.map((part) => (part.differs ? `[${part.text}]` : part.text)).join('')).toBe(marked)
})
