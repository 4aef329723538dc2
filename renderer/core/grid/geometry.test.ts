import { expect, test } from 'vitest'
import { columnAt, extentOf, fittingColumns, geometryOf, indexAt } from './geometry'

test.each([1, 7, 16, 56])('with %d columns, the pointer finds each byte wherever it is drawn', (columns) => {
  const geometry = geometryOf(columns, 8)
  for (const column of ['hex', 'text']) {
    for (let index = 0; index < columns; index++) {
      const { left, width } = extentOf(geometry, column, index, index + 1)
      for (const x of [left + 0.01, left + width - 0.01]) {
        expect([columnAt(geometry, x), indexAt(geometry, column, x)]).toEqual([column, index])
      }
    }
  }
})

test('8, 16, 32 or 64 columns are fitted, or else four', () => {
  const { width } = geometryOf(32, 8)
  expect([0, width - 1, width, 9999].map((room) => fittingColumns(room, 8))).toEqual([4, 16, 32, 64])
})
