import type { Range } from '#shared/range'
import { type Character, contextOf, readCharacters } from '#shared/text/encodings/characters'
import type { Codec } from '#shared/text/encodings/codec'
import { readRange } from '../document/read-range'
import type { Slice } from '../document/slice'

/** All characters that overlap a range which is small enough to hold in memory. The first may start before it. */
export async function readCharactersIn(content: Slice, codec: Codec, range: Range): Promise<Character[]> {
  const context = contextOf(codec, range)
  return readCharacters(codec, await readRange(content, context), context.start, range)
}
