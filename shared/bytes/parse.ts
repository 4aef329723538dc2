import { UserError } from '../errors'
import type { Codec } from '../text/encodings/codec'
import { codecOf, LATIN_1, UTF_16BE, UTF_16LE, UTF_8 } from '../text/encodings/encoding'
import { parseHex, parseHexWithNote } from './hex'
import { encodeNumber, NUMBER_KIND } from './number'
import { isNumberRange } from './number-pattern'
import { readByStructure } from './structured-text'
import { parseBase64 } from './syntax/base64'
import { startsWithDirective } from './syntax/literal'
import type { ParsedBytes } from './syntax/parsed'
import { blankOut, withoutInvisibles } from './syntax/scanner'

const PREFIX = /^[\s\u200b-\u200f\u202a-\u202e\u2060-\u2069]*([a-z][\w-]{0,31}):/i
// Hex has colons too: in “de:ad:01”, and before literals, as in “data: bytes = …” and “data: [1, 2]”.
const HEX_WITH_COLON = /^\s*(?:[\da-f_-]+h?:|\w+:[^=\r\n]{1,200}=\s*[^\s=]|\w+:\s+(?:[[{<]|b["']))/i
const KIND_NAMES =
  'hex:, text:, utf16le:, utf16be:, latin1:, base64:, file:, u8:, i8:, or a wider number such as u16le:, i64be: or f32le:'

/** `prefix` is the text before `value`, so that an error can count characters from the very start. */
type Encoder = (value: string, prefix: string, codec: Codec) => Uint8Array

const ENCODERS = new Map<string, Encoder>([
  ['hex', (value, prefix) => parseHex(blankOut(prefix) + value)],
  ['text', (value, _, codec) => codec.encode(value)],
  ['utf16le', (value) => codecOf(UTF_16LE).encode(value)],
  ['utf16be', (value) => codecOf(UTF_16BE).encode(value)],
  ['latin1', (value) => codecOf(LATIN_1).encode(value)],
  ['base64', (value, prefix) => parseBase64(withoutInvisibles(blankOut(prefix) + value))],
  ['file', () => throwUserError('“file:” cannot be used here. Give the bytes themselves.')],
  ['regex', () => throwUserError('“regex:” is for patterns only, and exact bytes are needed here.')],
])

/**
 * Reads bytes of the kind that a prefix such as `text:` names. Text without a prefix is read according to its
 * structure (see `readByStructure`), or else as hex. `codec` is for `text:`, and is UTF-8 unless given.
 */
export function parseBytesWithNote(text: string, codec?: Codec): ParsedBytes {
  if (hasKindPrefix(text)) return { bytes: parseExactBytes(text, codec) }
  const visible = withoutInvisibles(text)
  return readByStructure(visible, () => {
    rejectUnknownPrefix(visible)
    return parseHexWithNote(visible)
  })
}

/** Like `parseBytesWithNote`, for a caller that shows the bytes themselves or has nowhere to show a note. */
export function parseBytes(text: string, codec?: Codec): Uint8Array {
  return parseBytesWithNote(text, codec).bytes
}

/** Returns the note on how a typed operand was read. Plain hex gets no note, because operands are documented as hex. */
export function ambiguityNoteFor(text: string): string | undefined {
  if (tryParse(() => parseExactBytes(text))) return undefined
  return tryParse(() => parseBytesWithNote(text))?.note
}

/** Reads bytes of the kind that a prefix names, or else hex. It never treats digits as an address or as decimal. */
export function parseExactBytes(text: string, codec: Codec = codecOf(UTF_8)): Uint8Array {
  const { prefix, kind, value } = splitPrefix(text)
  const encode = ENCODERS.get(kind)
  if (encode) return encode(value, prefix, codec)
  if (isNumberRange(kind, value))
    throwUserError('A range or a tolerance is for patterns only, and exact bytes are needed here.')
  if (NUMBER_KIND.test(kind)) return encodeNumber(kind, value)
  rejectUnknownPrefix(text)
  return parseHex(text)
}

/** The path after `file:`, for a caller that can read files. */
export function filePathIn(text: string): string | undefined {
  const { kind, value } = splitPrefix(text)
  if (kind !== 'file') return undefined
  return value === '' ? throwUserError('A path is missing after “file:”.') : value
}

export function splitPrefix(text: string): { prefix: string; kind: string; value: string } {
  const [prefix = '', kind = ''] = PREFIX.exec(text) ?? []
  return { prefix, kind: kind.toLowerCase(), value: text.slice(prefix.length) }
}

function hasKindPrefix(text: string): boolean {
  const { kind } = splitPrefix(text)
  return ENCODERS.has(kind) || NUMBER_KIND.test(kind)
}

/** Throws if a text that will be read as hex starts with something that looks like a mistyped prefix. */
function rejectUnknownPrefix(text: string): void {
  const { kind } = splitPrefix(text)
  if (kind === '' || HEX_WITH_COLON.test(withoutInvisibles(text)) || startsWithDirective(text)) return
  if (kind === 'number') throwUserError('“number:” is for patterns only. Give a type here, such as u32le:.')
  throwUserError(`“${kind}:” is not a kind of bytes. Use ${KIND_NAMES}.`)
}

/** Undefined if the text is not valid. */
export function tryParse<T>(parse: () => T): T | undefined {
  try {
    return parse()
  } catch (error) {
    if (error instanceof UserError) return undefined
    throw error
  }
}

function throwUserError(message: string): never {
  throw new UserError(message)
}
