import type { Slice } from '#engine/core/document/slice'
import { logAndContinue } from '#engine/core/file/error-log'
import { readCharactersIn } from '#engine/core/text/read-characters'
import { type CellWindow, GLYPH_END, type PaneCells, type ShownPane } from '#shared/protocol/cells'
import { lengthOf, type Range, rangeAt } from '#shared/range'
import { readCharacters } from '#shared/text/encodings/characters'
import type { Codec } from '#shared/text/encodings/codec'
import { glyphOf } from '#shared/text/glyph'
import type { OpenDocument } from '../documents/open-document'
import type { Tab } from '../tabs/tab'

/** Reads a window of a tab's cells, with what the text column shows for each byte. */
export async function readCellsWithGlyphs(tab: Tab, cells: Range): Promise<CellWindow<ShownPane>> {
  await Promise.all(tab.files.map((file) => file.display.ready))
  // Taken in the same turn as the cells, so that an edit cannot come between the two.
  const sides = tab.files.map(({ document, display }) => ({
    content: document.content,
    codec: display.codec,
  }))
  const window = await tab.readCells(cells)
  const panes = window.panes.map(async (pane, side): Promise<ShownPane> => {
    const { content, codec } = sides[side]!
    const parts = stretchesOf(pane, cells).map(({ offset, bytes }) =>
      readGlyphs(content, codec, offset, bytes),
    )
    return { ...pane, glyphs: (await Promise.all(parts)).join('') }
  })
  return { ...window, panes: await Promise.all(panes) }
}

/** The bytes of the character that holds a byte. */
export async function characterAt({ document, display }: OpenDocument, offset: number): Promise<Range> {
  const [character] = await readCharactersIn(document.content, display.codec, rangeAt(offset, 1))
  return character ? { start: character.start, end: character.end } : rangeAt(offset, 0)
}

/** Cuts a pane's bytes at its folds, into parts that follow each other in the file. */
function stretchesOf(
  { offset, bytes, gaps }: PaneCells,
  cells: Range,
): { offset: number; bytes: Uint8Array }[] {
  const stretches = []
  let [first, hidden, gapCells] = [0, 0, 0]
  for (const gap of gaps) {
    if (gap.folded !== undefined) {
      const end = gap.start - cells.start - gapCells
      stretches.push({ offset: offset + hidden + first, bytes: bytes.subarray(first, end) })
      first = end
      hidden += gap.folded
    }
    gapCells += lengthOf(gap)
  }
  return [...stretches, { offset: offset + hidden + first, bytes: bytes.subarray(first) }]
}

async function readGlyphs(content: Slice, codec: Codec, offset: number, bytes: Uint8Array): Promise<string> {
  if (bytes.length === 0) return ''
  const range = rangeAt(offset, bytes.length)
  // A character of several bytes needs those around it. If they cannot be read, these are shown on their own.
  const inContext =
    codec.maxBytes > 1 &&
    (await readCharactersIn(content, codec, range).catch(logAndContinue('read characters to show')))
  let glyphs = ''
  for (const { start, end, text } of inContext || readCharacters(codec, bytes, offset, range)) {
    const shownBytes = Math.min(end, range.end) - Math.max(start, offset)
    glyphs += glyphOf(text) + GLYPH_END.repeat(shownBytes)
  }
  return glyphs
}
