import { GLYPH_END, type ShownPane, type Style, type StyledRange } from '#shared/protocol/cells'
import { contains, firstIndex, lengthOf, type Range, rangeAt, shifted } from '#shared/range'

/** What a cell holds in place of a byte. */
export const NO_BYTE = 256
const UNREADABLE = 257

/** Some cells of a row that are drawn in a style. */
export interface Mark extends Range {
  readonly style: Style
  /** How many equal bytes a gap stands for, if it is a fold. */
  readonly folded?: number
}

/** One pane's window, laid out cell by cell. */
export interface Cells {
  readonly range: Range
  /** The offset of each cell's byte, or of the next byte after a gap. One more entry ends the last cell. */
  readonly offsets: Float64Array
  /** A byte, NO_BYTE or UNREADABLE for each cell. */
  readonly values: Uint16Array
  /** For the first cell of each character, what the text column shows. For its other cells, ''. */
  readonly glyphs: readonly string[]
  /** The marks, whose ranges count cells and not offsets. */
  readonly marks: readonly Mark[]
}

export function layOut(range: Range, pane: ShownPane): Cells {
  const { offset, bytes, gaps, marks } = pane
  const glyphsOfBytes = pane.glyphs.split(GLYPH_END)
  const glyphs: string[] = []
  const offsets = new Float64Array(lengthOf(range) + 1).fill(offset)
  const values = new Uint16Array(lengthOf(range))
  let taken = 0
  let hidden = 0
  let gap = 0
  for (let index = 0; index < values.length; index++) {
    while (gap < gaps.length && gaps[gap]!.end <= range.start + index) gap++
    const isGap = gap < gaps.length && contains(gaps[gap]!, range.start + index)
    const hasByte = !isGap && taken < bytes.length
    glyphs.push(hasByte ? glyphsOfBytes[taken]! : '')
    values[index] = hasByte ? bytes[taken++]! : NO_BYTE
    // A fold's first cell spans the offsets of all the bytes that the fold hides.
    if (gaps[gap]?.start === range.start + index) hidden += gaps[gap]!.folded ?? 0
    offsets[index + 1] = offset + taken + hidden
  }

  const placed = marks.flatMap((mark) => marksOfRange({ range, offsets }, mark))
  for (const { start, end, style } of placed) {
    if (style === 'unreadable' || style === 'absent')
      values.fill(style === 'absent' ? NO_BYTE : UNREADABLE, start - range.start, end - range.start)
  }
  const hatched = gaps.map((cells): Mark => ({ ...cells, style: 'gap' }))
  return { range, offsets, values, glyphs, marks: [...placed, ...hatched] }
}

/** The mark for those bytes of a range that are in the window. The list is empty if there are none. */
export function marksOfRange(
  cells: Pick<Cells, 'range' | 'offsets'>,
  { start, end, style }: StyledRange,
): Mark[] {
  const { offsets, range } = cells
  const first = firstIndex(lengthOf(range), (index) => offsets[index + 1]! > start)
  const last = firstIndex(lengthOf(range), (index) => offsets[index]! >= Math.min(end, offsets.at(-1)!))
  return start < end && first < last ? [{ ...shifted({ start: first, end: last }, range.start), style }] : []
}

/** The cell of a byte, if it is in the window. The end of the file is in the cell after the last byte's. */
export function cellOfOffset(
  cells: Cells,
  offset: number,
  size: number,
  lastCell: number,
): number | undefined {
  return offset === size
    ? lastCell
    : marksOfRange(cells, { ...rangeAt(offset, 1), style: 'selected' })[0]?.start
}

/** The offsets that a cell holds: one, or none. */
export function offsetsOfCell({ offsets, range }: Cells, cell: number): Range {
  const index = Math.min(cell - range.start, offsets.length - 1)
  return { start: offsets[index]!, end: offsets[index + 1] ?? offsets[index]! }
}
