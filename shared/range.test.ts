import { expect, test } from 'vitest'
import { noise } from '#tests/bytes'
import { contains, rangeAt, subtractRanges } from './range'

test.each([1, 2, 3, 4, 5])(
  'subtracting ranges leaves just the offsets that none of them holds, seed %i',
  (seed) => {
    const random = noise(16, seed)
    const removed = Array.from({ length: 8 }, (_, index) =>
      rangeAt(random[2 * index], random[2 * index + 1] % 30),
    )
    const ranges = [rangeAt(10, 100), rangeAt(150, 90)]
    const offsetsWhere = (passes) => [...Array(300).keys()].filter(passes)
    const isIn = (own, offset) => own.some((range) => contains(range, offset))
    expect(offsetsWhere((offset) => isIn(subtractRanges(ranges, removed), offset))).toEqual(
      offsetsWhere((offset) => isIn(ranges, offset) && !isIn(removed, offset)),
    )
  },
)
