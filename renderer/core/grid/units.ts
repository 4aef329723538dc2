import { type Range, rangeAt } from '#shared/range'
import { wordAt } from '#shared/values/words'
import { api } from '../bridge/connection'
import type { Focus } from './view'

/** The bytes that the cursor takes as one: the word or, in the text column, the character that holds a byte. */
export async function unitAt({ pane, document, column }: Focus, offset: number): Promise<Range> {
  const { size, grouping, encoding } = document
  if (offset >= size) return rangeAt(size, 0)
  if (column === 'hex') return wordAt(offset, size, grouping).range
  return (encoding.isSingleByte ? undefined : await api.characterAt({ pane, offset })) ?? rangeAt(offset, 1)
}

/** The place after the unit at an offset, or before the unit that ends there. */
export async function stepFrom(focus: Focus, offset: number, direction: 1 | -1): Promise<number> {
  if (direction > 0) return (await unitAt(focus, offset)).end
  // Within a word, the cursor is drawn on the whole of it.
  const { start } = focus.column === 'hex' ? await unitAt(focus, offset) : { start: offset }
  return start > 0 ? (await unitAt(focus, start - 1)).start : 0
}
