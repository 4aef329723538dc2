import type { Column } from '#shared/protocol/view-position'
import { clamp } from '#shared/range'
import { formatDigits, type Radix } from '#shared/text/format'

// Across a row, everything is measured in characters.

export const COLUMNS: readonly Column[] = ['hex', 'text']
export const BYTES_PER_GROUP = 8
const FITTED_COLUMNS = [8, 16, 32, 64]
/** For a pane that has no room even for those. */
const MIN_FITTED_COLUMNS = 4
const MARGIN = 1.75
const SPACING = 2
const MIN_ADDRESS_DIGITS = 8

export interface Geometry {
  readonly columns: number
  readonly addressDigits: number
  readonly addressStart: number
  readonly hexStart: number
  readonly textStart: number
  readonly width: number
}

export function addressDigitsFor(size: number, radix: Radix): number {
  return Math.max(MIN_ADDRESS_DIGITS, formatDigits(size, radix).length)
}

export function geometryOf(columns: number, addressDigits: number): Geometry {
  const hexStart = MARGIN + addressDigits + SPACING
  const textStart = hexStart + hexOffset(columns - 1) + 2 + SPACING
  return { columns, addressDigits, addressStart: MARGIN, hexStart, textStart, width: textStart + columns + 1 }
}

/** The most that fit, of the numbers whose rows start at round addresses. */
export function fittingColumns(width: number, addressDigits: number): number {
  return (
    FITTED_COLUMNS.findLast((columns) => geometryOf(columns, addressDigits).width <= width) ??
    MIN_FITTED_COLUMNS
  )
}

/** The left edge and the width of some bytes of a row, in one of its columns. */
export function extentOf(
  { hexStart, textStart }: Geometry,
  column: Column,
  start: number,
  end: number,
): { left: number; width: number } {
  if (column === 'text') return { left: textStart + start, width: end - start }
  return { left: hexStart + hexOffset(start) - 0.5, width: hexOffset(end - 1) - hexOffset(start) + 3 }
}

export function columnAt({ textStart }: Geometry, x: number): Column {
  return x < textStart - SPACING / 2 ? 'hex' : 'text'
}

export function isOnAddress({ hexStart }: Geometry, x: number): boolean {
  return x < hexStart - SPACING / 2
}

/** Which byte of a row is nearest to `x`, in one of its columns. */
export function indexAt({ columns, hexStart, textStart }: Geometry, column: Column, x: number): number {
  if (column === 'text') return clamp(Math.floor(x - textStart), 0, columns - 1)
  const along = x - hexStart + 0.5
  const group = Math.floor((along + 0.5) / hexOffset(BYTES_PER_GROUP))
  return clamp(
    group * BYTES_PER_GROUP +
      clamp(Math.floor((along - hexOffset(group * BYTES_PER_GROUP)) / 3), 0, BYTES_PER_GROUP - 1),
    0,
    columns - 1,
  )
}

export function hexOffset(index: number): number {
  return index * 3 + Math.floor(index / BYTES_PER_GROUP)
}
