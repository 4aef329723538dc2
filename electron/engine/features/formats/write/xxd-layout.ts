/** How bytes are shown in the rows of a dump. */
export interface DumpStyle {
  readonly notation: 'hex' | 'little-endian' | 'bits'
  /** The bytes in a row. */
  readonly columns: number
  /** The bytes between two spaces, from 1 to `columns`. */
  readonly groupSize: number
}

/** Where each part of a row goes, in characters from the space that follows its address. */
export interface RowLayout {
  readonly digitsPerByte: number
  /** For each column, where its first digit is. */
  readonly digitStarts: readonly number[]
  readonly textStart: number
}

/** What xxd does without `-c` and `-g`. */
export const DEFAULT_STYLES: Record<DumpStyle['notation'], DumpStyle> = {
  hex: { notation: 'hex', columns: 16, groupSize: 2 },
  'little-endian': { notation: 'little-endian', columns: 16, groupSize: 4 },
  bits: { notation: 'bits', columns: 6, groupSize: 1 },
}

export function layOutRow({ notation, columns, groupSize }: DumpStyle): RowLayout {
  const digitsPerByte = notation === 'bits' ? 8 : 2
  const isReversed = notation === 'little-endian'
  const startOf = (slot: number): number => slot * digitsPerByte + Math.floor(slot / groupSize)
  // Flipping the low bits reverses a group whose size is a power of 2. Other sizes come out scrambled, as in xxd.
  const digitStarts = Array.from({ length: columns }, (_, column) =>
    startOf(isReversed ? column ^ (groupSize - 1) : column),
  )
  // A reversed group fills from the right, so a short one takes as much room as a whole one.
  const slots = isReversed ? Math.ceil(columns / groupSize) * groupSize : columns
  return { digitsPerByte, digitStarts, textStart: startOf(slots - 1) + digitsPerByte + 2 }
}
