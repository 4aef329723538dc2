import { messageOf, UserError } from '../errors'
import type { Codec } from '../text/encodings/codec'
import type { Encoding } from '../text/encodings/encoding'
import { formatSize } from '../text/format'
import { caseVariantsOf } from './case-folding'
import {
  type AnyWidthInteger,
  isNumberRange,
  type NumberRange,
  parseAnyWidthInteger,
  parseNumberRange,
} from './number-pattern'
import { parseBytes, parseExactBytes, splitPrefix, tryParse } from './parse'
import { soleSpellingOf, type Spellings, spellingsOf } from './spellings'

const MAX_NEEDLE_BYTES = 64 * 2 ** 20
/** A regex can look at most this far past the start of its match. */
const MAX_REGEX_MATCH_BYTES = 64 * 1024

/** A fixed sequence of bytes. With a `mask`, only the bits that are set in the mask have to match. */
export interface Needle {
  readonly kind: 'needle'
  readonly bytes: Uint8Array
  readonly mask?: Uint8Array
}

/** Case-insensitive text. For each character, it lists the encoded bytes of every case variant. */
export interface CaseInsensitiveText {
  readonly kind: 'case-insensitive'
  readonly characters: readonly (readonly Uint8Array[])[]
}

export interface Regex {
  readonly kind: 'regex'
  readonly source: string
  readonly flags: string
  /** The maximum length of a match, in bytes. */
  readonly maxMatchBytes: number
}

/** Matches any run of text. Users cannot type this pattern, but its hits are counted and listed like any others. */
export interface StringsPattern {
  readonly kind: 'strings'
  /** The minimum length of a run, in characters. */
  readonly minLength: number
  /** Text that a run must contain, ignoring case. */
  readonly filter: string
  /** Leaves out UTF-16, because tables of small numbers are easily mistaken for it. */
  readonly skipsUtf16?: boolean | undefined
  /** Finds runs of this encoding alone, in place of ASCII, UTF-8 and UTF-16. */
  readonly encoding?: Encoding | undefined
}

/** Allows only hits whose offset in the file is a multiple of a number. */
export interface HitAlignment {
  readonly multiple: number
  /** The offset in the file of the first byte that is searched. */
  readonly base: number
}

type TypedPattern = Needle | CaseInsensitiveText | Spellings | Regex | NumberRange | AnyWidthInteger

export type Pattern = (TypedPattern | StringsPattern) & {
  readonly alignment?: HitAlignment
  /** Allows a short hit only if it cuts no character of this encoding. */
  readonly wholeCharactersOf?: Encoding
}

const TEXT_KINDS = ['text', 'utf16le', 'utf16be', 'latin1']

/** Parses any search pattern except `file:`, which needs a caller that can read files. `codec` is for `text:`. */
export function parsePattern(text: string, ignoresCase = false, codec?: Codec): Pattern {
  const { kind, value } = splitPrefix(text)
  if (kind === 'regex') return parseRegex(value, ignoresCase)
  if (isNumberRange(kind, value)) return parseNumberRange(kind, value)
  // Bytes can have this word as their label, as in “number: [1, 2]”.
  if (kind === 'number') return tryParse(() => parseNeedle(text, kind)) ?? parseAnyWidthInteger(value)
  if (kind === 'text' && codec && codec.encoding.kind !== 'utf-8') {
    const pattern = encodedText(value, ignoresCase, codec)
    return codec.maxBytes > 1 ? { ...pattern, wholeCharactersOf: codec.encoding } : pattern
  }
  const needle = parseNeedle(text, kind)
  return TEXT_KINDS.includes(kind) && ignoresCase ? caseInsensitiveText(kind, value) : needle
}

function encodedText(text: string, ignoresCase: boolean, codec: Codec): TypedPattern {
  const { encoding } = codec
  const spellings = encoding.kind === 'table' ? spellingsOf(text, encoding, ignoresCase) : undefined
  if (spellings) {
    const sole = soleSpellingOf(spellings)
    return sole ? needleOf(sole) : spellings
  }
  // If the text has no spelling in a table, one of these throws the error that names the character at fault.
  return ignoresCase && text !== '' ? caseInsensitiveText('text', text, codec) : needleOf(codec.encode(text))
}

function parseNeedle(text: string, kind: string): Needle {
  const hasWildcards = !TEXT_KINDS.includes(kind) && kind !== 'base64' && text.includes('?')
  return hasWildcards ? parseWildcards(text) : needleOf(parseBytes(text))
}

export function withAlignment(pattern: Pattern, alignment: HitAlignment): Pattern {
  return alignment.multiple === 1 ? pattern : { ...pattern, alignment }
}

export function needleOf(bytes: Uint8Array): Needle {
  checkNeedleLength(bytes.length)
  return { kind: 'needle', bytes }
}

export function checkNeedleLength(length: number): void {
  if (length === 0) throw new UserError('A pattern needs at least one byte.')
  if (length > MAX_NEEDLE_BYTES) throw new UserError(`A pattern has at most ${formatSize(MAX_NEEDLE_BYTES)}.`)
}

/** The maximum length of a hit, in bytes. */
export function maxHitBytes(pattern: Pattern): number {
  if (pattern.kind === 'strings') return Infinity
  if (pattern.kind === 'regex') return pattern.maxMatchBytes
  if (pattern.kind === 'needle') return pattern.bytes.length
  if (pattern.kind === 'spellings') return pattern.maxBytes
  if (pattern.kind === 'number-range') return pattern.width
  if (pattern.kind === 'any-width') return Math.max(...pattern.widths)
  return pattern.characters.reduce(
    (sum, encodings) => sum + Math.max(...encodings.map((encoding) => encoding.length)),
    0,
  )
}

/** Parses the text twice, with 0 and then with F for each wildcard. The bits that differ are the wildcard bits. */
export function parseWildcards(typed: string): Required<Needle> {
  // Disassemblers write a whole byte as one question mark.
  const text = typed.replace(/(?<=^|[\s:,])\?(?=$|[\s:,])/g, '??')
  try {
    const [low, high] = [
      parseExactBytes(text.replaceAll('?', '0')),
      parseExactBytes(text.replaceAll('?', 'F')),
    ]
    return { ...needleOf(low), mask: low.map((byte, index) => ~(byte ^ high[index]!)) }
  } catch (error) {
    const asTyped = (_: string, position: string): string =>
      `“${text[Number(position) - 1]}” at character ${position}`
    throw new UserError(messageOf(error).replace(/^“[0F]” at character (\d+)/, asTyped), { cause: error })
  }
}

function caseInsensitiveText(kind: string, text: string, codec?: Codec): CaseInsensitiveText {
  const encode = (letter: string): Uint8Array => parseBytes(`${kind}:${letter}`, codec)
  const characters = Array.from(text, (character) => {
    const variants = caseVariantsOf(character).flatMap((letter) => tryParse(() => encode(letter)) ?? [])
    // If the encoding has no variant at all, encoding the character throws the error that names it.
    return variants.length > 0 ? variants : [encode(character)]
  })
  return { kind: 'case-insensitive', characters }
}

function parseRegex(source: string, ignoresCase: boolean): Regex {
  const [wide] = /[\u0100-\u{10ffff}]/u.exec(source) ?? []
  if (wide !== undefined)
    throw new UserError(
      `A regex sees one character for each byte, and “${wide}” is none. Spell its bytes as \\xNN.`,
    )
  if (source === '') throw new UserError('A regex is missing after “regex:”.')
  const flags = ignoresCase ? 'si' : 's'
  try {
    return {
      kind: 'regex',
      source: new RegExp(source, flags).source,
      flags,
      maxMatchBytes: MAX_REGEX_MATCH_BYTES,
    }
  } catch (error) {
    throw new UserError(`That is not a regex: ${messageOf(error).split(': ').at(-1)?.toLowerCase()}.`, {
      cause: error,
    })
  }
}
