import type { Codec } from './codec'
import { type TableEncoding, textsOf } from './encoding-data'
import { KeyTrie } from './key-trie'
import { spellerOf } from './speller'

/** In `soleLengths`: the byte starts a key of several bytes, so the trie must decide. */
const STARTS_LONGER_KEY = 2

export function tableCodec(encoding: TableEncoding): Codec {
  const { title, keys, keyLengths } = encoding
  const trie = new KeyTrie(encoding)
  /** For each byte: the length of the character that starts with it, if that byte alone tells. */
  const soleLengths = new Uint8Array(256)
  const comesLater = new Uint8Array(256)
  let start = 0
  for (const length of keyLengths) {
    const first = keys[start]!
    soleLengths[first] = Math.max(soleLengths[first]!, length > 1 ? STARTS_LONGER_KEY : 1)
    for (let index = 1; index < length; index++) comesLater[keys[start + index]!] = 1
    start += length
  }
  let texts: readonly string[] | undefined

  return {
    encoding,
    title,
    unitBytes: 1,
    maxBytes: keyLengths.reduce((longest, length) => Math.max(longest, length), 1),
    isSelfSynchronizing: soleLengths.every((length, byte) => length === 0 || comesLater[byte] === 0),
    lengthAt(bytes, at): number {
      if (at >= bytes.length) return 0
      const length = soleLengths[bytes[at]!]!
      if (length !== STARTS_LONGER_KEY) return length
      const entry = trie.entryAt(bytes, at, bytes.length)
      return entry < 0 ? 0 : keyLengths[entry]!
    },
    textAt: (bytes, at, length) => (texts ??= textsOf(encoding))[trie.entryAt(bytes, at, at + length)]!,
    encode: (text) => spellerOf(encoding).shortestSpellingOf(text),
  }
}
