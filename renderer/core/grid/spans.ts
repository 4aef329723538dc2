import type { Column } from '#shared/protocol/view-position'
import type { Range } from '#shared/range'
import { formatWord, type Grouping, groupingOfLooseBytes, MAX_WORD_SIZE } from '#shared/values/words'
import { type Cells, NO_BYTE, offsetsOfCell } from './cells'

/** The cells of one word or one character. They may lie on two rows, and on both sides of a gap. */
export interface Span extends Range {
  readonly text: string
}

/** Reads one column of a window of cells: it gives the span that holds a cell. A cell without a byte is a span alone. */
export type SpanReader = (cell: number) => Span

export type SpanReaders = Readonly<Record<Column, SpanReader>>

export function spanReadersOf(cells: Cells, grouping: Grouping, isUpperCase: boolean): SpanReaders {
  const inCase = (span: Span): Span => ({ ...span, text: span.text.toLowerCase() })
  return {
    hex: (cell) => {
      const span = wordAtCell(cells, grouping, cell)
      return isUpperCase || grouping.notation === 'float' ? span : inCase(span)
    },
    text: (cell) => characterAtCell(cells, cell),
  }
}

/** The offsets of a span's bytes. There are none in a gap. */
export function offsetsOfSpan(cells: Cells, { start, end }: Range): Range {
  return { start: offsetsOfCell(cells, start).start, end: offsetsOfCell(cells, end - 1).end }
}

/** The bytes of the word that is being read. */
const wordBytes = new Uint8Array(MAX_WORD_SIZE)

/** A word that lacks some of its bytes, as at the end of a file, is shown byte by byte. */
function wordAtCell(cells: Cells, grouping: Grouping, cell: number): Span {
  const { range, offsets, values } = cells
  const index = cell - range.start
  const value = values[index] ?? NO_BYTE
  if (value >= NO_BYTE) return { start: cell, end: cell + 1, text: value === NO_BYTE ? '  ' : '??' }

  if (grouping.size === 1) return { start: cell, end: cell + 1, text: formatWord(values, index, grouping) }

  let first: number | undefined = index
  for (let before = offsets[index]! % grouping.size; before > 0 && first !== undefined; before--)
    first = neighbourOf(cells, first, -1)
  for (let at = first, count = 0; at !== undefined; at = neighbourOf(cells, at, 1)) {
    wordBytes[count++] = values[at]!
    if (count === grouping.size)
      return {
        start: range.start + first!,
        end: range.start + at + 1,
        text: formatWord(wordBytes, 0, grouping),
      }
  }
  return { start: cell, end: cell + 1, text: formatWord(values, index, groupingOfLooseBytes(grouping)) }
}

function characterAtCell(cells: Cells, cell: number): Span {
  const { range, glyphs, values } = cells
  const index = cell - range.start
  const value = values[index] ?? NO_BYTE
  if (value >= NO_BYTE) return { start: cell, end: cell + 1, text: value === NO_BYTE ? '' : '?' }

  let [first, last] = [index, index]
  while (glyphs[first] === '') {
    const previous = neighbourOf(cells, first, -1)
    if (previous === undefined) break
    first = previous
  }
  for (
    let next = neighbourOf(cells, last, 1);
    next !== undefined && glyphs[next] === '';
    next = neighbourOf(cells, last, 1)
  )
    last = next
  return { start: range.start + first, end: range.start + last + 1, text: glyphs[first]! }
}

/** The index of the next or the previous byte, past any gap. There is none past a fold, or a byte without a value. */
function neighbourOf({ offsets, values }: Cells, index: number, step: 1 | -1): number | undefined {
  let other = index + step
  while (values[other] === NO_BYTE && offsets[other + 1] === offsets[other]) other += step
  return (values[other] ?? NO_BYTE) < NO_BYTE ? other : undefined
}
