import type { Geometry } from './geometry'
import type { FontMetrics } from './metrics'
import type { Palette } from './palette'

export interface GridAppearance {
  readonly geometry: Geometry
  readonly metrics: FontMetrics
  readonly palette: Palette
  readonly eastAsianFonts: string
}

export interface PaintContext extends GridAppearance {
  readonly context: CanvasRenderingContext2D
  /** How many pixels of the canvas make a CSS pixel. */
  readonly scale: number
  /** In pixels from the top of a row. */
  readonly baseline: number
  /** From characters across a row, and from rows down, to whole pixels of the canvas. */
  readonly x: (characters: number) => number
  readonly y: (rows: number) => number
}
