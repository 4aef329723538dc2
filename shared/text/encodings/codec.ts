import type { Encoding } from './encoding-data'

/**
 * Turns bytes into characters, and text back into bytes, for one encoding. It has no state, so it can start at any
 * byte, and on any thread. `readCharacters` decides where characters start.
 *
 * A "character" is whatever one sequence of bytes stands for. In a `.tbl` file, that may be a word such as `<END>`.
 */
export interface Codec {
  /** The plain data that it was made from. */
  readonly encoding: Encoding
  /** What to call it in a message. */
  readonly title: string
  /** Characters start only at offsets that are a multiple of this. */
  readonly unitBytes: number
  /** The length of the longest character. */
  readonly maxBytes: number
  /** No character starts with a unit that can also come later in a character. */
  readonly isSelfSynchronizing: boolean
  /** The length of the character that starts at an index, or 0 if none does, or if it is cut off. */
  lengthAt(bytes: Uint8Array, at: number): number
  /** The text of a character that `lengthAt` has measured. */
  textAt(bytes: Uint8Array, at: number, length: number): string
  /** Throws a UserError that names the first character that the encoding lacks. */
  encode(text: string): Uint8Array
}

/** Reads from the first byte on. Each unit that is no character becomes U+FFFD. */
export function decodeBytes(codec: Codec, bytes: Uint8Array): string {
  return decodeStart(codec, bytes, bytes.length).text
}

/** Decodes the characters that start before the index `limit`. `length` is how many bytes they take. */
export function decodeStart(
  codec: Codec,
  bytes: Uint8Array,
  limit: number,
): { text: string; length: number } {
  let text = ''
  let at = 0
  for (const end = Math.min(limit, bytes.length); at < end;) {
    const length = codec.lengthAt(bytes, at)
    text += length > 0 ? codec.textAt(bytes, at, length) : '\ufffd'
    at += length || codec.unitBytes
  }
  return { text, length: at }
}
