import type { Codec } from './codec'
import type { UnicodeEncoding } from './encoding-data'

export function utf8Codec(encoding: UnicodeEncoding): Codec {
  return {
    encoding,
    title: encoding.title,
    unitBytes: 1,
    maxBytes: 4,
    isSelfSynchronizing: true,
    lengthAt: utf8LengthAt,
    textAt(bytes, at, length): string {
      let code = length === 1 ? bytes[at]! : bytes[at]! & (0x7f >> length)
      for (let index = 1; index < length; index++) code = (code << 6) | (bytes[at + index]! & 0x3f)
      return String.fromCodePoint(code)
    },
    encode: (text) => new TextEncoder().encode(text),
  }
}

export function utf16Codec(encoding: UnicodeEncoding): Codec {
  const isLittleEndian = encoding.kind === 'utf-16le'
  const [high, low] = isLittleEndian ? [1, 0] : [0, 1]
  const unitAt = (bytes: Uint8Array, at: number): number => (bytes[at + high]! << 8) | bytes[at + low]!
  return {
    encoding,
    title: encoding.title,
    unitBytes: 2,
    maxBytes: 4,
    isSelfSynchronizing: true,
    lengthAt(bytes, at): number {
      if (at + 2 > bytes.length) return 0
      const top = bytes[at + high]!
      if (top < 0xd8 || top > 0xdf) return 2
      return top < 0xdc && at + 4 <= bytes.length && (bytes[at + 2 + high]! & 0xfc) === 0xdc ? 4 : 0
    },
    textAt: (bytes, at, length) =>
      length === 2
        ? String.fromCharCode(unitAt(bytes, at))
        : String.fromCharCode(unitAt(bytes, at), unitAt(bytes, at + 2)),
    encode(text): Uint8Array {
      const view = new DataView(new ArrayBuffer(text.length * 2))
      for (let index = 0; index < text.length; index++)
        view.setUint16(index * 2, text.charCodeAt(index), isLittleEndian)
      return new Uint8Array(view.buffer)
    },
  }
}

function utf8LengthAt(bytes: Uint8Array, at: number): number {
  if (at >= bytes.length) return 0
  const lead = bytes[at]!
  if (lead < 0x80) return 1
  if (lead < 0xc2 || lead > 0xf4) return 0
  const length = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4
  if (at + length > bytes.length) return 0
  // The limits on the second byte rule out overlong forms, surrogates and numbers past U+10FFFF.
  const lowest = lead === 0xe0 ? 0xa0 : lead === 0xf0 ? 0x90 : 0x80
  const highest = lead === 0xed ? 0x9f : lead === 0xf4 ? 0x8f : 0xbf
  if (bytes[at + 1]! < lowest || bytes[at + 1]! > highest) return 0
  for (let index = 2; index < length; index++) if ((bytes[at + index]! & 0xc0) !== 0x80) return 0
  return length
}
