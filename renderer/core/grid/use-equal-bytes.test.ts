import { expect, test, vi } from 'vitest'
import { layOut } from './cells'
import { marksOfEqualBytes } from './use-equal-bytes'

vi.mock('../bridge/connection', () => ({}))

test.each([
  [
    'xabxxab',
    [],
    [
      [101, 103],
      [105, 107],
    ],
  ],
  ['ababxa', [], [[100, 104]]],
  ['xab', [{ start: 102, end: 104 }], [[101, 105]]],
  ['xab', [{ start: 102, end: 104, folded: 50 }], []],
])('“ab” is marked in %s, with the gaps %j', (text, gaps, expected) => {
  const cells = layOut(
    { start: 100, end: 110 },
    { offset: 0, bytes: Buffer.from(text), gaps, marks: [], glyphs: '' },
  )
  expect(marksOfEqualBytes(cells, Buffer.from('ab')).map(({ start, end }) => [start, end])).toEqual(expected)
})
