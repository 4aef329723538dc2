import { loadBytes, loadPattern } from '#engine/core/document/operands'
import { type Slice, sliceOfBytes } from '#engine/core/document/slice'
import type { NewBytes } from '#engine/features/search/replace'
import { ambiguityNoteFor } from '#shared/bytes/parse'
import type { Pattern } from '#shared/bytes/pattern'
import { parseWildcardReplacement } from '#shared/bytes/replacement'
import type { Codec } from '#shared/text/encodings/codec'
import { printError } from '../terminal/terminal'
import { openInput } from './input'

export const BYTES_HELP = `
Bytes are hex (dead01, 'DE AD 01'), text (text:héllo, utf16le:…, utf16be:…, latin1:…),
a number (u8:5, i16be:-2, u32le:0x1234, f32le:1.5), base64:3q0B, or file:PATH.`

export const PATTERN_HELP = `${BYTES_HELP}
A pattern is bytes, hex with wildcards ('DE ?? 0?'), a regex ('regex:\\x7fELF[\\x01\\x02]'),
a range of numbers (u32le:1000..2000), a float with a tolerance (f32le:3.14~0.01),
or an integer of any width and byte order (number:1234).`

export function bytesFrom(text: string, codec?: Codec): Promise<Slice> {
  warnOfGuess(text)
  return loadBytes(text, openInput, codec)
}

/** Like `bytesFrom`, and hex may have `??`. */
export async function replacementFrom(text: string, codec?: Codec): Promise<NewBytes> {
  const wildcards = parseWildcardReplacement(text)
  return {
    bytes: wildcards ? sliceOfBytes(wildcards.bytes) : await bytesFrom(text, codec),
    kept: wildcards?.kept ?? [],
  }
}

export function patternFrom(text: string, ignoresCase = false, codec?: Codec): Promise<Pattern> {
  warnOfGuess(text)
  return loadPattern(text, ignoresCase, openInput, codec)
}

function warnOfGuess(text: string): void {
  const note = ambiguityNoteFor(text)
  if (note !== undefined) printError(note)
}
