// Across a row, everything is measured in characters.

import type { Column } from '#shared/protocol/view-position'
import { clamp } from '#shared/range'
import { formatDigits, type Radix } from '#shared/text/format'
import { type Grouping, widthOfWord } from '#shared/values/words'

export const COLUMNS: readonly Column[] = ['hex', 'text']

/** Single bytes have an extra space after so many. */
const BYTES_PER_BLOCK = 8
const FITTED_COLUMNS = [8, 16, 32, 64]
/** For a pane that has no room even for those. */
const MIN_FITTED_COLUMNS = 4
const MARGIN = 1.75
const SPACING = 2
const MIN_ADDRESS_DIGITS = 8

/** What decides how wide a row of so many bytes is. */
export interface RowFormat {
  readonly addressDigits: number
  readonly grouping: Grouping
  /** The width of a byte in the text column. */
  readonly textCellWidth: number
  /** Whether gaps can shift the bytes, so that a row may start within a word. */
  readonly hasGaps: boolean
}

export interface Geometry extends RowFormat {
  readonly columns: number
  /** A byte's share of a word and the space after it. All are equally wide, so a word can start in any cell. */
  readonly hexCellWidth: number
  readonly addressStart: number
  readonly hexStart: number
  readonly textStart: number
  readonly width: number
}

export function addressDigitsFor(size: number, radix: Radix): number {
  return Math.max(MIN_ADDRESS_DIGITS, formatDigits(size, radix).length)
}

export function geometryOf(columns: number, format: RowFormat): Geometry {
  const { addressDigits, grouping, textCellWidth, hasGaps } = format
  const hexCellWidth = (widthOfWord(grouping) + 1) / grouping.size
  // A word that goes on in the next row is drawn whole where it starts.
  const overhang = hasGaps || columns % grouping.size > 0 ? grouping.size - 1 : 0
  const hexStart = MARGIN + addressDigits + SPACING
  const hexWidth = hexOffset({ grouping, hexCellWidth }, columns + overhang - 1) + hexCellWidth - 1
  const textStart = hexStart + Math.ceil(hexWidth) + SPACING
  const width = textStart + columns * textCellWidth + 1
  return { ...format, columns, hexCellWidth, addressStart: MARGIN, hexStart, textStart, width }
}

/** The most that fit, of the numbers whose rows start at round addresses. */
export function fittingColumns(width: number, format: RowFormat): number {
  return (
    FITTED_COLUMNS.findLast((columns) => geometryOf(columns, format).width <= width) ??
    Math.max(MIN_FITTED_COLUMNS, format.grouping.size)
  )
}

/** The left edge and the width of some cells of a row, in one of its columns. */
export function extentOf(
  geometry: Geometry,
  column: Column,
  start: number,
  end: number,
): { left: number; width: number } {
  const { hexStart, hexCellWidth, textStart, textCellWidth } = geometry
  if (column === 'text')
    return { left: textStart + start * textCellWidth, width: (end - start) * textCellWidth }
  const offset = hexOffset(geometry, start)
  return { left: hexStart + offset - 0.5, width: hexOffset(geometry, end - 1) - offset + hexCellWidth }
}

export function columnAt({ textStart }: Geometry, x: number): Column {
  return x < textStart - SPACING / 2 ? 'hex' : 'text'
}

export function isOnAddress({ hexStart }: Geometry, x: number): boolean {
  return x < hexStart - SPACING / 2
}

/** Which cell of a row is nearest to `x`, in one of its columns. */
export function indexAt(geometry: Geometry, column: Column, x: number): number {
  const { columns, hexStart, hexCellWidth, textStart, textCellWidth } = geometry
  if (column === 'text') return clamp(Math.floor((x - textStart) / textCellWidth), 0, columns - 1)
  const along = x - hexStart + 0.5
  const extraSpace = hexOffset(geometry, BYTES_PER_BLOCK) - BYTES_PER_BLOCK * hexCellWidth
  const first = BYTES_PER_BLOCK * Math.floor((along + extraSpace / 2) / hexOffset(geometry, BYTES_PER_BLOCK))
  const inBlock = Math.floor((along - hexOffset(geometry, first)) / hexCellWidth)
  return clamp(first + clamp(inBlock, 0, BYTES_PER_BLOCK - 1), 0, columns - 1)
}

export function hexOffset(
  { grouping, hexCellWidth }: Pick<Geometry, 'grouping' | 'hexCellWidth'>,
  index: number,
): number {
  return index * hexCellWidth + (grouping.size === 1 ? Math.floor(index / BYTES_PER_BLOCK) : 0)
}
