// Bytes are painted on a canvas. As elements, a page of them takes more than a frame to style and lay out.

import { lengthOf, type Range, subtractRanges } from '#shared/range'
import { formatCount } from '#shared/text/format'
import type { Mark } from './cells'
import { COLUMNS, extentOf } from './geometry'
import type { GridAppearance, PaintContext } from './paint-context'
import { paintLabels } from './paint-labels'
import type { Palette } from './palette'
import type { Row } from './rows'

/** In CSS pixels: between the lines that hatch a gap, and the line under unsaved bytes. */
const HATCH = 6
const UNDERLINE = 2

/** `scrollLeft` is in CSS pixels, each of which is `scale` of the canvas's. */
export function paint(
  canvas: HTMLCanvasElement,
  rows: readonly Row[],
  appearance: GridAppearance,
  scrollLeft: number,
  scale: number,
): void {
  if (canvas.width === 0 || canvas.height === 0) return
  const context = canvas.getContext('2d', { alpha: false })!
  const { characterWidth, rowHeight } = appearance.metrics
  context.font = `${appearance.metrics.fontSize * scale}px ${appearance.metrics.fontFamily}`
  context.textRendering = 'geometricPrecision'
  const { fontBoundingBoxAscent, fontBoundingBoxDescent } = context.measureText('0')
  const brush: PaintContext = {
    ...appearance,
    baseline: Math.round((rowHeight * scale + fontBoundingBoxAscent - fontBoundingBoxDescent) / 2),
    context,
    scale,
    x: (characters) => Math.round((characters * characterWidth - scrollLeft) * scale),
    y: (row) => Math.round(row * rowHeight * scale),
  }
  context.fillStyle = appearance.palette.colourOf('background')
  context.fillRect(0, 0, canvas.width, canvas.height)
  paintMarks(brush, rows)
  paintOutlines(brush, rows)
  paintLabels(brush, rows, {
    start: scrollLeft / characterWidth,
    end: (scrollLeft + canvas.width / scale) / characterWidth,
  })
  paintAddresses(brush, rows, characterWidth * scale)
}

/** The addresses stay where they are, and the bytes scroll sideways under them. */
function paintAddresses(
  { context, geometry, palette, y, baseline }: PaintContext,
  rows: readonly Row[],
  characterWidth: number,
): void {
  context.fillStyle = palette.colourOf('background')
  context.fillRect(0, 0, Math.round((geometry.hexStart - 1) * characterWidth), context.canvas.height)
  context.fillStyle = palette.colourOf('dim')
  rows.forEach(({ address }, row) =>
    context.fillText(address, Math.round(geometry.addressStart * characterWidth), y(row) + baseline),
  )
}

function paintMarks(brush: PaintContext, rows: readonly Row[]): void {
  const { context, geometry, palette, scale, x, y } = brush
  let hatching: CanvasPattern | undefined
  const fillOf = ({ style }: Mark): string | CanvasPattern =>
    style === 'gap' || style === 'absent'
      ? (hatching ??= hatch(context, palette, scale))
      : palette.colourOf(style)

  rows.forEach(({ marks }, row) => {
    for (const column of COLUMNS) {
      for (const mark of marks[column]) {
        if (mark.folded !== undefined) paintFold(brush, row, mark.folded)
        if (mark.style === 'unreadable' || mark.style === 'outlined' || mark.folded !== undefined) continue
        context.fillStyle = fillOf(mark)
        const { left, width } = extentOf(geometry, column, mark.start, mark.end)
        if (mark.style.startsWith('dotted')) {
          const margin = column === 'hex' ? 0.5 : 0
          paintDots(context, { start: x(left + margin), end: x(left + width - margin) }, y(row + 1), scale)
          continue
        }
        const top = mark.style === 'unsaved' ? y(row + 1) - Math.round(UNDERLINE * scale) : y(row)
        // A pin is a bar before its byte, so that whether the bytes differ still shows.
        const right = mark.style === 'pinned' ? x(left) + Math.round(UNDERLINE * scale) : x(left + width)
        context.fillRect(x(left), top, right - x(left), y(row + 1) - top)
      }
    }
  })
}

function paintDots(context: CanvasRenderingContext2D, across: Range, rowBottom: number, scale: number): void {
  const dot = Math.max(1, Math.round(scale))
  for (let left = across.start; left < across.end; left += 2 * dot)
    context.fillRect(left, rowBottom - Math.round(UNDERLINE * scale) - dot, dot, dot)
}

/** Draws one line around bytes that go on over several rows. */
function paintOutlines(
  { context, geometry, palette, scale, x, y }: PaintContext,
  rows: readonly Row[],
): void {
  const thickness = Math.max(1, Math.round(scale))
  context.fillStyle = palette.colourOf('outlined')
  for (const column of COLUMNS) {
    const outlined = rows.map(({ marks }) => marks[column].filter(({ style }) => style === 'outlined'))
    const extents = outlined.map((marks) =>
      marks.map(({ start, end }) => {
        const { left, width } = extentOf(geometry, column, start, end)
        return { start: x(left), end: x(left + width) }
      }),
    )
    extents.forEach((own, row) => {
      const paintEdge = (neighbour: number, top: number): void => {
        for (const edge of subtractRanges(own, extents[neighbour] ?? []))
          context.fillRect(edge.start, top, lengthOf(edge), thickness)
      }
      paintEdge(row - 1, y(row))
      paintEdge(row + 1, y(row + 1) - thickness)
      for (const left of own.flatMap(({ start, end }) => [start, end - thickness]))
        context.fillRect(left, y(row), thickness, y(row + 1) - y(row))
    })
  }
}

function paintFold(
  { context, geometry, palette, x, y, baseline }: PaintContext,
  row: number,
  count: number,
): void {
  context.fillStyle = palette.colourOf('panel')
  context.fillRect(0, y(row), context.canvas.width, y(row + 1) - y(row))
  context.fillStyle = palette.colourOf('dim')
  context.fillText(`··· ${formatCount(count, 'byte')} folded`, x(geometry.hexStart), y(row) + baseline)
}

function hatch(context: CanvasRenderingContext2D, palette: Palette, scale: number): CanvasPattern {
  const size = Math.round(HATCH * scale)
  const tile = new OffscreenCanvas(size, size).getContext('2d')!
  tile.fillStyle = palette.colourOf('background')
  tile.fillRect(0, 0, size, size)
  tile.fillStyle = palette.colourOf('line')
  for (let step = 0; step < size; step++) tile.fillRect(step, size - 1 - step, Math.round(scale), 1)
  return context.createPattern(tile.canvas, 'repeat')!
}
