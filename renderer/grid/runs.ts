import type { Column } from '#shared/api'
import { classOf } from '#shared/byte-class'
import { type Charset, glyphOf } from '#shared/charset'
import { formatByte } from '#shared/format'
import { type Mark, NO_BYTE } from './cells'
import { GROUP } from './geometry'

/** Text in one colour. */
export interface Run {
  readonly className: string
  text: string
}

/** How each value of a cell is drawn: the 256 bytes, then no byte, then an unreadable one. */
export interface Palette {
  readonly classes: readonly string[]
  readonly hex: readonly string[]
  readonly text: readonly string[]
}

/** In a comparison, colour is kept for the differences. */
export function paletteOf(charset: Charset, isColoured: boolean): Palette {
  const bytes = Array.from({ length: 256 }, (_, byte) => byte)
  // Bytes are classed by the character that they stand for where that is not ASCII's, so text looks like text.
  const asAscii = (byte: number): number =>
    charset === 'ebcdic' ? (glyphOf(byte, charset)?.charCodeAt(0) ?? Math.min(byte, 1)) : byte
  return {
    classes: [...bytes.map((byte) => (isColoured ? classOf(asAscii(byte)) : 'dim')), 'dim', 'unreadable'],
    hex: [...bytes.map(formatByte), '  ', '??'],
    text: [...bytes.map((byte) => glyphOf(byte, charset) ?? '·'), ' ', '?'],
  }
}

/** Groups a row's cells into as few runs as their colours allow. */
export function runsOf(bytes: string, marks: readonly Mark[], palette: Palette, column: Column): Run[] {
  const isMarked = new Uint8Array(bytes.length)
  for (const { start, end } of marks) isMarked.fill(1, start, end)

  const runs: Run[] = []
  for (let index = 0; index < bytes.length; index++) {
    const value = bytes.charCodeAt(index)
    const glyph = palette[column][value]!
    const text = column === 'text' ? glyph : glyph + (index % GROUP === GROUP - 1 ? '  ' : ' ')
    // The bundled font stops at Latin-1. A glyph from another font is boxed, so that it keeps to its cell.
    const isBoxed = glyph > '\xff'
    const className =
      (isMarked[index] && value < NO_BYTE ? 'marked' : palette.classes[value]!) + (isBoxed ? ' boxed' : '')
    const last = runs.at(-1)
    if (last?.className === className && !isBoxed) last.text += text
    else runs.push({ className, text })
  }
  return runs
}
