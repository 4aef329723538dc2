import fc from 'fast-check'
import { expect, test } from 'vitest'
import { formatWord, HEX_BYTES, wordAt } from '#shared/values/words'
import { anyGrouping } from '#tests/groupings'
import { layOut } from './cells'
import { rowTextsOf, withMarks } from './rows'
import { offsetsOfSpan, spanReadersOf } from './spans'

/** Lays bytes out with a gap of so many cells before each. */
function cellsOf(bytes, gapsBefore, glyphs = Array.from(bytes, () => '·')) {
  const gaps = []
  const cellOfByte = []
  let cell = 0
  bytes.forEach((_, offset) => {
    const length = gapsBefore[offset] ?? 0
    if (length > 0) gaps.push({ start: cell, end: cell + length })
    cellOfByte.push(cell + length)
    cell += length + 1
  })
  const pane = { offset: 0, bytes, gaps, marks: [], glyphs: glyphs.map((glyph) => `${glyph}\n`).join('') }
  return { cells: layOut({ start: 0, end: cell + 80 }, pane), cellOfByte, count: cell }
}

const anyGaps = fc.array(fc.constantFrom(0, 0, 0, 0, 1, 3), { minLength: 60, maxLength: 60 })

function labelsOf({ cells, count }, spans, columns, column) {
  const frame = { tab: { cells: count }, top: 0, columns, rows: 999 }
  return rowTextsOf(frame, cells, spans, String)
    .flatMap((row) => row.labels[column])
    .filter(({ colour }) => colour !== undefined)
    .map(({ text }) => text)
}

test('a click on any byte finds the word that typing there edits, and each word is drawn once', () => {
  const anyColumns = fc.integer({ min: 1, max: 20 })
  fc.assert(
    fc.property(
      fc.uint8Array({ maxLength: 60 }),
      anyGaps,
      anyGrouping,
      anyColumns,
      (bytes, gaps, grouping, columns) => {
        const laidOut = cellsOf(bytes, gaps)
        const spans = spanReadersOf(laidOut.cells, grouping, true)
        const words = Array.from(bytes, (_, offset) => wordAt(offset, bytes.length, grouping))
        expect(laidOut.cellOfByte.map((cell) => offsetsOfSpan(laidOut.cells, spans.hex(cell)))).toEqual(
          words.map(({ range }) => range),
        )
        expect(labelsOf(laidOut, spans, columns, 'hex')).toEqual(
          words
            .filter(({ range }, offset) => range.start === offset)
            .map((word) => formatWord(bytes, word.range.start, word.grouping)),
        )
      },
    ),
  )
})

test('a character spans its bytes, across gaps and the ends of rows', () => {
  const anyText = fc.array(fc.constantFrom('a', 'é', '語', '😀'), { maxLength: 15 })
  fc.assert(
    fc.property(anyText, anyGaps, fc.integer({ min: 1, max: 20 }), (characters, gaps, columns) => {
      const glyphs = []
      const owners = []
      for (const character of characters) {
        const range = { start: glyphs.length, end: glyphs.length + Buffer.byteLength(character) }
        for (let offset = range.start; offset < range.end; offset++) {
          glyphs.push(offset === range.start ? character : '')
          owners.push(range)
        }
      }
      const laidOut = cellsOf(Buffer.from(characters.join('')), gaps, glyphs)
      const spans = spanReadersOf(laidOut.cells, HEX_BYTES, true)
      expect(laidOut.cellOfByte.map((cell) => offsetsOfSpan(laidOut.cells, spans.text(cell)))).toEqual(owners)
      expect(labelsOf(laidOut, spans, columns, 'text')).toEqual(characters)
    }),
  )
})

test('a mark on one byte takes in its word, even where that hangs over the end of a row', () => {
  const { cells, count } = cellsOf(new Uint8Array(12), [])
  const spans = spanReadersOf(cells, { ...HEX_BYTES, size: 4 }, true)
  const frame = { tab: { cells: count }, top: 0, columns: 6, rows: 2 }
  const rows = withMarks(rowTextsOf(frame, cells, spans, String), frame, spans, [
    { start: 6, end: 7, style: 'changed' },
  ])
  expect(rows.slice(0, 2).map(({ marks }) => marks)).toMatchObject([
    { hex: [{ start: 4, end: 8 }], text: [] },
    { hex: [{ start: 0, end: 2 }], text: [{ start: 0, end: 1 }] },
  ])
})
