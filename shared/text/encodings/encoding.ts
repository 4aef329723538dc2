import type { Codec } from './codec'
import { type Encoding, singleByteTableOf } from './encoding-data'
import { tableCodec } from './table-codec'
import { utf16Codec, utf8Codec } from './unicode-codecs'

export type { Encoding }

const FIRST_256_CHARACTERS = String.fromCharCode(...Array.from({ length: 256 }, (_, byte) => byte))

/** Strict: a byte from 0x80 on is no character. */
export const ASCII: Encoding = singleByteTableOf(
  { name: 'ascii', title: 'ASCII' },
  FIRST_256_CHARACTERS.slice(0, 0x80),
)
export const LATIN_1: Encoding = singleByteTableOf(
  { name: 'iso-8859-1', title: 'Latin-1' },
  FIRST_256_CHARACTERS,
)
export const UTF_8: Encoding = { kind: 'utf-8', name: 'utf-8', title: 'UTF-8' }
export const UTF_16LE: Encoding = { kind: 'utf-16le', name: 'utf-16le', title: 'UTF-16 LE' }
export const UTF_16BE: Encoding = { kind: 'utf-16be', name: 'utf-16be', title: 'UTF-16 BE' }

const codecs = new WeakMap<Encoding, Codec>()

export function codecOf(encoding: Encoding): Codec {
  const codec = codecs.get(encoding) ?? createCodec(encoding)
  codecs.set(encoding, codec)
  return codec
}

function createCodec(encoding: Encoding): Codec {
  if (encoding.kind === 'table') return tableCodec(encoding)
  return encoding.kind === 'utf-8' ? utf8Codec(encoding) : utf16Codec(encoding)
}
