import type { Range } from '../range'

/**
 * The name of the CSS colour that some bytes get: `selected` stands for `--selected`. A feature adds a style by
 * defining such a colour. The grid treats a few of them specially:
 *
 * - `absent` bytes are in a gap between addresses, and `unreadable` ones could not be read. Neither has a value.
 * - `unsaved` is drawn as a line under the bytes, and `pinned` as a bar before them.
 * - `pointed` bytes belong to the row of a panel that is under the pointer.
 * - `outlined` bytes have a line drawn around them.
 * - A style that starts with `dotted` is a dotted line under the bytes, which take its colour.
 * - A style that starts with `tint` is faint, and lies under all others.
 */
export type Style = string

/** Everything that colours bytes reaches the grid in this one form. */
export interface StyledRange extends Range {
  readonly style: Style
}

/** One side's part of a window of cells. */
export interface PaneCells {
  /** Of the first of `bytes`, which fill the cells in order, skipping the gaps. */
  readonly offset: number
  readonly bytes: Uint8Array
  /** In cells. A fold is a gap that stands for so many bytes that are left out. */
  readonly gaps: readonly (Range & { readonly folded?: number })[]
  /** In offsets. */
  readonly marks: readonly StyledRange[]
}

/** Follows the glyph of each byte. No glyph has it, since it has no visible form. */
export const GLYPH_END = '\n'

export interface ShownPane extends PaneCells {
  /**
   * What the text column shows for each of `bytes`, each followed by GLYPH_END. It is empty for all but the first byte
   * of a character. One string crosses to the page far faster than thousands.
   */
  readonly glyphs: string
}

/** What is on screen, and a screen either way. */
export interface CellWindow<Pane extends PaneCells = PaneCells> {
  /** The tab's version when this was read, so that a late reply can be told from a fresh one. */
  readonly version: number
  readonly cells: Range
  readonly panes: readonly Pane[]
}
