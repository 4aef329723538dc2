import type { Range } from '#shared/range'
import { widthOfWord } from '#shared/values/words'
import type { Mark } from './cells'
import { COLUMNS, type Geometry, hexOffset, indexAt } from './geometry'
import type { PaintContext } from './paint-context'
import type { ColourName } from './palette'
import type { Label, Row } from './rows'

interface Piece {
  text: string
  /** In characters. */
  readonly left: number
  readonly row: number
  /** The most characters that it may take, if it might not fit. */
  readonly room?: number | undefined
}

/** Draws the words and the characters. `across` is the part of a row that is in view, in characters. */
export function paintLabels(brush: PaintContext, rows: readonly Row[], across: Range): void {
  const { context, geometry, metrics, palette, scale, x, y, baseline } = brush
  // Changing the colour is slow, so text is gathered by ink first.
  const batches = new Map<ColourName, Piece[]>()
  for (const column of COLUMNS) {
    const inView = {
      start: indexAt(geometry, column, across.start),
      end: indexAt(geometry, column, across.end) + 1,
    }
    rows.forEach(({ labels, marks }, row) => {
      const markColours = markColoursOf(marks[column])
      for (const label of labels[column]) {
        const { index, length, colour } = label
        if (colour === undefined || index >= inView.end || index + length <= inView.start) continue
        const ink = (colour !== 'unreadable' && markColours[index]) || palette.plainColourOf(colour)
        const batch = batches.get(ink) ?? []
        batches.set(ink, batch)
        if (column === 'hex') addWord(batch, geometry, label, row)
        else addCharacter(batch, geometry, label, row)
      }
    })
  }
  for (const [ink, batch] of batches) {
    context.fillStyle = palette.colourOf(ink)
    for (const { text, left, row, room } of batch)
      context.fillText(text, x(left), y(row) + baseline, room && room * metrics.characterWidth * scale)
  }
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

/** Words are set to the right. One that follows another of its colour is drawn with it, which is faster. */
function addWord(batch: Piece[], geometry: Geometry, { index, length, text }: Label, row: number): void {
  const width = length > 1 || geometry.grouping.size === 1 ? widthOfWord(geometry.grouping) : text.length
  const left = geometry.hexStart + hexOffset(geometry, index) + width - text.length
  const last = batch.at(-1)
  if (last?.row === row && last.left + last.text.length + 1 === left) last.text += ` ${text}`
  else batch.push({ text, left, row })
}

/** One at a time, since a canvas cannot turn ligatures off. */
function addCharacter(batch: Piece[], geometry: Geometry, { index, length, text }: Label, row: number): void {
  if (text === ' ') return
  const { columns, textStart, textCellWidth } = geometry
  // The bundled font stops at Latin-1, and a glyph from another may be wider than its cells.
  const isPlain = text.length === 1 && text <= '\xff'
  const room = isPlain ? undefined : Math.min(length * textCellWidth, (columns - index) * textCellWidth + 1)
  batch.push({ text, left: textStart + index * textCellWidth, row, room })
}
