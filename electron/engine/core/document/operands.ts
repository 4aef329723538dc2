import { filePathIn, parseBytes } from '#shared/bytes/parse'
import { checkNeedleLength, needleOf, parsePattern, type Pattern } from '#shared/bytes/pattern'
import type { Codec } from '#shared/text/encodings/codec'
import type { Source } from '../file/source'
import { type Slice, sliceOfBytes, sliceOfSource } from './slice'

/** Opens the path after `file:`. Whoever passes this in must release the sources that it opens. */
export type SourceOpener = (path: string) => Promise<Source>

/** Reads any form of PATTERN. `codec` is for `text:`. */
export async function loadPattern(
  text: string,
  ignoresCase: boolean,
  open: SourceOpener,
  codec?: Codec,
): Promise<Pattern> {
  const file = filePathIn(text)
  if (file === undefined) return parsePattern(text, ignoresCase, codec)
  const source = await open(file)
  checkNeedleLength(source.size)
  // Shared, so that no thread needs a copy.
  const bytes = new Uint8Array(new SharedArrayBuffer(source.size))
  await source.read(0, bytes)
  return needleOf(bytes)
}

/** Reads any form of BYTES. A file may be of any size. `codec` is for `text:`. */
export async function loadBytes(text: string, open: SourceOpener, codec?: Codec): Promise<Slice> {
  const file = filePathIn(text)
  return file === undefined ? sliceOfBytes(parseBytes(text, codec)) : sliceOfSource(await open(file))
}
