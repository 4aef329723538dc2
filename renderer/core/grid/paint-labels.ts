import type { Range } from '#shared/range'
import { isEastAsian, NO_GLYPH } from '#shared/text/glyph'
import { widthOfWord } from '#shared/values/words'
import type { Mark } from './cells'
import { COLUMNS, type Geometry, hexOffset, indexAt } from './geometry'
import type { PaintContext } from './paint-context'
import type { ColourName } from './palette'
import type { Label, Row } from './rows'

/** The side of the dot that stands for no glyph, and its height above the baseline, as parts of the font's size. */
const DOT = { size: 0.13, height: 0.42 }
const MAX_SQUEEZE = 1.5

/** Some text that is drawn in one call. */
interface Piece {
  text: string
  /** In characters. */
  readonly left: number
  readonly row: number
  /** The most characters that it may take, if it might not fit. */
  readonly room?: number | undefined
}

/** All that is drawn in one colour, by how it is drawn. */
interface Batch {
  readonly plain: Piece[]
  readonly eastAsian: Piece[]
  readonly dots: Piece[]
}

/** Draws the words and the characters. `across` is the part of a row that is in view, in characters. */
export function paintLabels(brush: PaintContext, rows: readonly Row[], across: Range): void {
  const { context, eastAsianFonts, metrics, palette, scale, x, y, baseline } = brush
  const fontSize = metrics.fontSize * scale
  const [dotSize, dotRise] = [Math.max(1, Math.round(DOT.size * fontSize)), Math.round(DOT.height * fontSize)]
  const dotIndent = Math.round((metrics.characterWidth * scale - dotSize) / 2)
  const paintText = ({ text, left, row, room }: Piece): void =>
    context.fillText(text, x(left), y(row) + baseline, room && room * metrics.characterWidth * scale)

  for (const [colour, { plain, eastAsian, dots }] of batchesOf(brush, rows, across)) {
    context.fillStyle = palette.colourOf(colour)
    plain.forEach(paintText)
    // Most of a binary file's text column is dots, and a rectangle costs a tenth of a letter.
    for (const { left, row } of dots)
      context.fillRect(x(left) + dotIndent, y(row) + baseline - dotRise, dotSize, dotSize)
    if (eastAsian.length === 0) continue
    context.save()
    context.font = `${fontSize}px ${eastAsianFonts}, ${metrics.fontFamily}`
    eastAsian.forEach(paintText)
    context.restore()
  }
}

/** Changing the colour or the font is slow, so text is gathered first. */
function batchesOf(
  { geometry, palette }: PaintContext,
  rows: readonly Row[],
  across: Range,
): Map<ColourName, Batch> {
  const batches = new Map<ColourName, Batch>()
  for (const column of COLUMNS) {
    const [first, last] = [indexAt(geometry, column, across.start), indexAt(geometry, column, across.end)]
    const add = column === 'hex' ? addWord : addCharacter
    rows.forEach(({ labels, marks }, row) => {
      const markColours = markColoursOf(marks[column])
      for (const label of labels[column]) {
        const { index, length, colour } = label
        if (colour === undefined || index > last || index + length <= first) continue
        const ink = (colour !== 'unreadable' && markColours[index]) || palette.plainColourOf(colour)
        if (!batches.has(ink)) batches.set(ink, { plain: [], eastAsian: [], dots: [] })
        add(batches.get(ink)!, geometry, label, row)
      }
    })
  }
  return batches
}

/** The colour that marks give each cell's text. A field's tint is faint, so its bytes keep their own colours. */
function markColoursOf(marks: readonly Mark[]): (ColourName | undefined)[] {
  const colours: ColourName[] = []
  for (const { start, end, style } of marks) {
    if (style.startsWith('tint') || style === 'outlined') continue
    for (let index = start; index < end; index++) colours[index] = style.startsWith('dotted') ? style : 'text'
  }
  return colours
}

/** Words are set to the right. One that directly follows another of its colour is drawn with it, which is faster. */
function addWord({ plain }: Batch, geometry: Geometry, { index, length, text }: Label, row: number): void {
  const width = length > 1 || geometry.grouping.size === 1 ? widthOfWord(geometry.grouping) : text.length
  const left = geometry.hexStart + hexOffset(geometry, index) + width - text.length
  const last = plain.at(-1)
  if (last?.row === row && last.left + last.text.length + 1 === left) last.text += ` ${text}`
  else plain.push({ text, left, row })
}

function addCharacter(batch: Batch, geometry: Geometry, { index, length, text }: Label, row: number): void {
  const { columns, textStart, textCellWidth } = geometry
  const left = textStart + index * textCellWidth
  // The bundled font stops at Latin-1, and a glyph from another may be wider than its cells.
  const fits = text.length === 1 && text <= '\xff'
  const room = fits ? undefined : Math.min(length * textCellWidth, (columns - index) * textCellWidth + 1)
  const pieces = text === NO_GLYPH ? batch.dots : !fits && isEastAsian(text) ? batch.eastAsian : batch.plain
  if (text !== ' ') pieces.push({ text: room ? shortenedTo(room, text) : text, left, row, room })
}

/** Letters can be squeezed only so far. A table's longer entry loses its brackets, and then its end. */
function shortenedTo(room: number, text: string): string {
  const maxLetters = Math.max(2, Math.floor(room * MAX_SQUEEZE))
  if (text.length <= maxLetters) return text
  const letters = Array.from(text.replace(/^[<[{(](.+)[>\]})]$/, '$1'))
  return letters.length <= maxLetters ? letters.join('') : `${letters.slice(0, maxLetters - 1).join('')}…`
}
