import type { Document } from '#engine/core/document/document'
import { readRange } from '#engine/core/document/read-range'
import { EMPTY, type Slice, sliceOfBytes } from '#engine/core/document/slice'
import { explainFailure } from '#engine/core/file/errors'
import type { Key, Keystroke } from '#shared/contracts/edit'
import { type Range, rangeAt } from '#shared/range'
import type { Codec } from '#shared/text/encodings/codec'
import { encodeWord, withDigit } from '#shared/values/words'

/** Types at the start of `selection`, which insert mode replaces. Returns where the typed bytes are. */
export async function applyKeystroke(
  document: Document,
  selection: Range,
  keystroke: Keystroke,
  codec: Codec,
): Promise<Range> {
  const inserts = keystroke.isInsert && (keystroke.kind !== 'digit' || keystroke.place === 0)
  const bytes = await bytesOf(keystroke, codec, inserts ? EMPTY : document.content, selection.start)
  const typed = rangeAt(selection.start, bytes.length)
  const covered = { start: typed.start, end: Math.min(typed.end, document.content.length) }
  const edit = { range: inserts ? selection : covered, inserted: sliceOfBytes(bytes) }
  if (keystroke.continues) document.extend(edit)
  else document.edit(edit)
  return typed
}

/** A digit changes the word that `content` has at `offset`, or a new one of zeros where it has none. */
async function bytesOf(key: Key, codec: Codec, content: Slice, offset: number): Promise<Uint8Array> {
  if (key.kind === 'text') return codec.encode(key.text)
  if (key.kind === 'number') return encodeWord(key.text, key.grouping)
  const word = new Uint8Array(key.grouping.size)
  word.set(await explainFailure('type there', () => readRange(content, rangeAt(offset, word.length))))
  return withDigit(word, key.grouping, key.place, key.digit)
}
