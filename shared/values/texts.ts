import { parseBytes } from '../bytes/parse'
import { UserError } from '../errors'
import { decodeUtf8OrLatin1 } from '../text/decode'
import { decodeLeb128, encodeLeb128 } from './integers'
import type { DecodedValue, ValueType } from './type'

export const MAX_STRING_BYTES = 4096
/** A .NET string starts with a 32-bit length in LEB128, which takes at most this many bytes. */
const MAX_LENGTH_PREFIX_BYTES = 5

export const utf8: ValueType = {
  title: 'UTF-8',
  decode: (bytes) => firstCharacter(bytes, 'utf-8'),
  encode: (text) => parseBytes(`text:${parseOneCharacter(text)}`),
}

export const utf16: ValueType = {
  title: 'UTF-16',
  decode: (bytes, isBigEndian) => firstCharacter(bytes, isBigEndian ? 'utf-16be' : 'utf-16le'),
  encode: (text, isBigEndian) => parseBytes(`utf16${isBigEndian ? 'be' : 'le'}:${parseOneCharacter(text)}`),
}

export const cString: ValueType = {
  title: 'C string',
  decode(bytes): DecodedValue | undefined {
    const end = bytes.subarray(0, MAX_STRING_BYTES + 1).indexOf(0)
    return end < 0 ? undefined : { text: decodeUtf8OrLatin1(bytes.subarray(0, end)), length: end + 1 }
  },
  encode: (text, _, minLength, oldBytes = new Uint8Array()) => {
    const bytes = parseBytes(`${decodeStrictly(oldBytes, 'utf-8') === undefined ? 'latin1' : 'text'}:${text}`)
    return Uint8Array.from(
      { length: Math.max(minLength, bytes.length + 1) },
      (__, index) => bytes[index] ?? 0,
    )
  },
}

export const dotnetString: ValueType = {
  title: '.NET string',
  decode(bytes): DecodedValue | undefined {
    const prefix = decodeLeb128(bytes.subarray(0, MAX_LENGTH_PREFIX_BYTES), false)
    if (!prefix || Number(prefix.text) > MAX_STRING_BYTES) return undefined
    const length = prefix.length + Number(prefix.text)
    const text =
      length <= bytes.length ? decodeStrictly(bytes.subarray(prefix.length, length), 'utf-8') : undefined
    return text === undefined ? undefined : { text, length }
  },
  encode(text): Uint8Array {
    const bytes = parseBytes(`text:${text}`)
    return Uint8Array.from([...encodeLeb128(BigInt(bytes.length), false), ...bytes])
  },
}

function firstCharacter(bytes: Uint8Array, encoding: string): DecodedValue | undefined {
  for (let length = 1; length <= Math.min(4, bytes.length); length++) {
    const text = decodeStrictly(bytes.subarray(0, length), encoding)
    if (text !== undefined) return { text, length }
  }
  return undefined
}

function decodeStrictly(bytes: Uint8Array, encoding: string): string | undefined {
  try {
    return new TextDecoder(encoding, { fatal: true, ignoreBOM: true }).decode(bytes)
  } catch {
    return undefined
  }
}

function parseOneCharacter(text: string): string {
  const code = Number.parseInt(/^U\+([\da-f]{1,6})$/i.exec(text.trim())?.[1] ?? '', 16)
  const character = code <= 0x10ffff ? String.fromCodePoint(code) : text
  if (!/^\P{Cs}$/u.test(character)) throw new UserError('Give one character, or its number as in U+00E9.')
  return character
}
