import type { Column } from '#shared/protocol/view-position'
import { lengthOf, overlap, type Range, rangeAt, shifted } from '#shared/range'
import { byteClassOf } from '#shared/text/byte-class'
import { NO_GLYPH } from '#shared/text/glyph'
import { MAX_WORD_SIZE } from '#shared/values/words'
import { type Cells, type Mark, NO_BYTE } from './cells'
import { COLUMNS } from './geometry'
import type { ColourName } from './palette'
import { offsetsOfSpan, type Span, type SpanReader, type SpanReaders } from './spans'
import type { Frame } from './viewport'

/** A word or a character, in the row where it starts. */
export interface Label {
  /** The index in the row of its first cell. */
  readonly index: number
  /** How many cells it has, in this row and the next. */
  readonly length: number
  readonly text: string
  /** Undefined where there is no byte. */
  readonly colour: ColourName | undefined
}

export interface RowText {
  /** Empty where the row is all gap. */
  readonly address: string
  readonly labels: Readonly<Record<Column, readonly Label[]>>
}

export interface Row extends RowText {
  /** Counted from the row's first cell. Later ones are drawn over earlier ones. */
  readonly marks: Readonly<Record<Column, readonly Mark[]>>
}

/** The text of the rows in view, the last one perhaps in part. */
export function rowTextsOf(
  { tab, top, columns, rows }: Frame,
  cells: Cells,
  spans: SpanReaders,
  formatAddress: (offset: number) => string,
): RowText[] {
  const length = Math.min(rows + 1, Math.floor(tab.cells / columns) + 1 - top)
  return Array.from({ length }, (_, index): RowText => {
    const own = rangeAt((top + index) * columns, columns)
    const offsets = offsetsOfSpan(cells, own)
    const labelsIn = (column: Column): Label[] =>
      labelsOf(own, cells, spans[column], (span) => colourOf(cells, spans, column, span))
    return {
      address: lengthOf(offsets) > 0 || own.end > tab.cells ? formatAddress(offsets.start) : '',
      labels: { hex: labelsIn('hex'), text: labelsIn('text') },
    }
  })
}

/** In the hex column, a mark takes in the whole of each word that it touches. */
export function withMarks(
  texts: readonly RowText[],
  { top, columns }: Frame,
  spans: SpanReaders,
  marks: readonly Mark[],
): Row[] {
  const visible = rangeAt(top * columns, texts.length * columns)
  const rows = texts.map((text) => ({ ...text, marks: { hex: new Array<Mark>(), text: new Array<Mark>() } }))
  const add = (column: Column, { style, folded }: Mark, cells: Range): void => {
    const shown = overlap(cells, visible)
    if (!shown) return
    const { start, end } = shifted(shown, -visible.start)
    for (let row = Math.floor(start / columns); row * columns < end; row++) {
      const own = rows[row]!
      const rowEnd = column === 'hex' ? endOfLastWord(own, columns) : columns
      const first = Math.max(0, start - row * columns)
      own.marks[column].push({ start: first, end: Math.min(rowEnd, end - row * columns), style, folded })
    }
  }
  // A word that is in view may have its marked byte just out of it.
  const near = { start: visible.start - MAX_WORD_SIZE, end: visible.end + MAX_WORD_SIZE }
  for (const mark of marks) {
    if (!overlap(mark, near)) continue
    add('text', mark, mark)
    add('hex', mark, { start: spans.hex(mark.start).start, end: spans.hex(mark.end - 1).end })
  }
  return rows
}

export function areSameRows(a: readonly Row[], b: readonly Row[]): boolean {
  const isSameRow = (x: Row, y: Row): boolean =>
    x.address === y.address &&
    COLUMNS.every(
      (column) =>
        areSame(x.labels[column], y.labels[column], isSameLabel) &&
        areSame(x.marks[column], y.marks[column], isSameMark),
    )
  return areSame(a, b, isSameRow)
}

function labelsOf(
  row: Range,
  { range, values }: Cells,
  spanAt: SpanReader,
  colourOfSpan: (span: Span) => ColourName | undefined,
): Label[] {
  const labels: Label[] = []
  let spanEnd = row.start
  for (let cell = row.start; cell < row.end; cell++) {
    if (cell < spanEnd && values[cell - range.start] !== NO_BYTE) continue
    const span = spanAt(cell)
    spanEnd = Math.max(spanEnd, span.end)
    if (span.start === cell)
      labels.push({
        index: cell - row.start,
        length: lengthOf(span),
        text: span.text,
        colour: colourOfSpan(span),
      })
  }
  return labels
}

/** A byte has the class of its character, so that text looks like text in any encoding. A word is zero or not. */
function colourOf(
  { range, values }: Cells,
  spans: SpanReaders,
  column: Column,
  span: Span,
): ColourName | undefined {
  const value = values[span.start - range.start] ?? NO_BYTE
  if (value >= NO_BYTE) return value === NO_BYTE ? undefined : 'unreadable'
  if (column === 'hex' && lengthOf(span) > 1) {
    const { start, end } = shifted(span, -range.start)
    return values.subarray(start, end).every((byte) => byte % NO_BYTE === 0) ? 'zero' : 'number'
  }
  const { text } = column === 'text' ? span : spans.text(span.start)
  if (text !== NO_GLYPH) return byteClassOf(text.charCodeAt(0))
  return byteClassOf(value) === 'printable' ? 'control' : byteClassOf(value)
}

function endOfLastWord({ labels }: RowText, columns: number): number {
  const last = labels.hex.at(-1)
  return last ? Math.max(columns, last.index + Math.min(last.length, MAX_WORD_SIZE)) : columns
}

function isSameLabel(a: Label, b: Label): boolean {
  return a.index === b.index && a.length === b.length && a.text === b.text && a.colour === b.colour
}

function isSameMark(a: Mark, b: Mark): boolean {
  return a.start === b.start && a.end === b.end && a.style === b.style && a.folded === b.folded
}

function areSame<Item>(
  a: readonly Item[],
  b: readonly Item[],
  isSame: (x: Item, y: Item) => boolean,
): boolean {
  return a === b || (a.length === b.length && a.every((item, index) => isSame(item, b[index]!)))
}
