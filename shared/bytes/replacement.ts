import { UserError } from '../errors'
import { parseBytes, splitPrefix, tryParse } from './parse'
import { parseWildcards } from './pattern'

/** Hex in which each `??` keeps the byte of the hit that it faces. */
export interface WildcardReplacement {
  /** It has a zero for each `??`. */
  readonly bytes: Uint8Array
  /** The index of each `??`, in order. */
  readonly kept: readonly number[]
}

/** Undefined unless the text is hex with wildcards. Any other replacement is read as plain bytes. */
export function parseWildcardReplacement(text: string): WildcardReplacement | undefined {
  const { kind } = splitPrefix(text)
  // In “de:??:01”, what looks like a prefix is hex.
  const isHex = kind === 'hex' || /^[\da-f]*$/.test(kind)
  // A question mark can be part of plain bytes, as in a string literal or the text column of a dump.
  if (!isHex || !text.includes('?') || tryParse(() => parseBytes(text))) return undefined
  const { bytes, mask } = parseWildcards(text)
  if (mask.some((bits) => bits !== 0 && bits !== 0xff))
    throw new UserError('A replacement keeps only whole bytes. Write ?? for each.')
  return { bytes, kept: [...mask.keys()].filter((index) => mask[index] === 0) }
}
