import { Boundaries, contextOf } from '#shared/text/encodings/boundaries'
import type { Codec } from '#shared/text/encodings/codec'
import { codecOf, type Encoding } from '#shared/text/encodings/encoding'
import type { Reader } from '../../core/jobs/job'
import { readBytes } from '../../core/jobs/readers'
import { type BlockScan, filterHits } from './hits'

/** A hit of this many characters is no accident, even where junk before it seems to take its first byte. */
const TRUSTED_CHARACTERS = 3

/** Drops each short hit that starts or ends inside a character. */
export function onlyWholeCharacters(
  scan: BlockScan,
  input: Reader,
  encoding: Encoding | undefined,
): BlockScan {
  if (!encoding) return scan
  const codec = codecOf(encoding)
  const maxShortBytes = (TRUSTED_CHARACTERS - 1) * codec.maxBytes
  return (range) => {
    const hits = scan(range)
    const { origin, starts } = hits
    if (starts.length === 0) return hits
    const context = contextOf(codec, {
      start: origin + starts[0]!,
      end: origin + starts.at(-1)! + maxShortBytes,
    })
    const bytes = readBytes(input, context)
    const boundaries = new Boundaries(codec, bytes, context.start)
    let boundary = 0
    return filterHits(hits, (start, length) => {
      const at = origin + start - context.start
      if (length > maxShortBytes || isTrusted(codec, bytes, at, at + length)) return length
      boundary = boundaries.startOf(at, boundary)
      if (boundary !== at) return 0
      let end = at
      while (end < at + length) end += boundaries.lengthAt(end) || codec.unitBytes
      return end === at + length ? length : 0
    })
  }
}

function isTrusted(codec: Codec, bytes: Uint8Array, start: number, end: number): boolean {
  let characters = 0
  for (let at = start; at < end; at += codec.lengthAt(bytes, at) || codec.unitBytes) characters++
  return characters >= TRUSTED_CHARACTERS
}
