import fc from 'fast-check'
import { expect, test } from 'vitest'
import { HEX_BYTES } from '#shared/values/words'
import { anyGrouping } from '#tests/groupings'
import { columnAt, extentOf, fittingColumns, geometryOf, indexAt } from './geometry'

const PLAIN = { addressDigits: 8, grouping: HEX_BYTES, textCellWidth: 1, hasGaps: false }

test('in any format, the pointer finds each cell wherever it is drawn', () => {
  const anyFormat = fc.record({
    addressDigits: fc.integer({ min: 8, max: 16 }),
    grouping: anyGrouping,
    textCellWidth: fc.constantFrom(1, 2),
    hasGaps: fc.boolean(),
  })
  fc.assert(
    fc.property(anyFormat, fc.integer({ min: 1, max: 70 }), (format, columns) => {
      const geometry = geometryOf(columns, format)
      const places = ['hex', 'text'].flatMap((column) =>
        Array.from({ length: columns }, (_, index) => [column, index]),
      )
      for (const edge of [0, 1]) {
        const found = places.map(([column, index]) => {
          const { left, width } = extentOf(geometry, column, index, index + 1)
          const x = left + 0.01 + edge * (width - 0.02)
          return [columnAt(geometry, x), indexAt(geometry, column, x)]
        })
        expect(found.join()).toBe(places.join())
      }
    }),
  )
})

test('a word that starts in the last cell of a row stays clear of the text column', () => {
  fc.assert(
    fc.property(anyGrouping, fc.integer({ min: 1, max: 70 }), (grouping, columns) => {
      const geometry = geometryOf(columns, { ...PLAIN, grouping, hasGaps: true })
      const { left, width } = extentOf(geometry, 'hex', columns - 1, columns - 1 + grouping.size)
      expect(columnAt(geometry, left + width)).toBe('hex')
    }),
  )
})

test('8, 16, 32 or 64 columns are fitted, or else four, or one word', () => {
  const { width } = geometryOf(32, PLAIN)
  expect([0, width - 1, width, 9999].map((room) => fittingColumns(room, PLAIN))).toEqual([4, 16, 32, 64])
  expect(fittingColumns(0, { ...PLAIN, grouping: { ...HEX_BYTES, size: 8 } })).toBe(8)
})
