import { describeNumberPattern } from '#shared/bytes/number-pattern'
import { filePathIn, parseBytes } from '#shared/bytes/parse'
import { parsePattern } from '#shared/bytes/pattern'
import { parseWildcardReplacement } from '#shared/bytes/replacement'
import { UserError } from '#shared/errors'
import type { Codec } from '#shared/text/encodings/codec'
import { formatCount, formatHex } from '#shared/text/format'
import { type ParsedField, parseField } from '../ui/Field'

const PREVIEW_BYTES = 12

/** Bytes or a pattern as a field holds them. `kind` is the prefix that its picker stands for. */
export interface BytesInput {
  readonly kind: string
  readonly text: string
}

/** Hex needs no prefix, so under it any other can be typed. */
export const BLANK: BytesInput = { kind: '', text: '' }

/** `inline` bytes are given outright, not as a file. In a `replacement`, `??` keeps a byte. */
export type BytesInputKind = 'inline' | 'bytes' | 'pattern' | 'replacement'

export interface ParsedBytesInput {
  /** As it would be on the command line. */
  readonly source: string
  readonly summary: string
}

export function parseBytesInput(
  { kind, text }: BytesInput,
  accepting: BytesInputKind,
  codec?: Codec,
): ParsedField<ParsedBytesInput> {
  const source = kind + text
  return text === ''
    ? {}
    : parseField(source, () => ({ source, summary: summaryOf(source, accepting, codec) }))
}

function summaryOf(source: string, accepting: BytesInputKind, codec: Codec | undefined): string {
  if (accepting !== 'inline' && filePathIn(source) !== undefined) return 'The bytes of that file'
  const isPattern =
    accepting === 'pattern' || (accepting === 'replacement' && parseWildcardReplacement(source))
  if (!isPattern) return describe(parseBytes(source, codec))
  const pattern = parsePattern(source, false, codec)
  if (pattern.kind === 'number-range' || pattern.kind === 'any-width') return describeNumberPattern(pattern)
  if (pattern.kind === 'spellings') return `${describe(parseBytes(source, codec))}, or another spelling`
  return pattern.kind === 'needle' ? describe(pattern.bytes, pattern.mask) : 'One character for each byte'
}

function describe(bytes: Uint8Array, mask?: Uint8Array): string {
  if (bytes.length === 0) throw new UserError('There is no byte in that.')
  const masks = mask && formatHex(mask.subarray(0, PREVIEW_BYTES))
  const hex = formatHex(bytes.subarray(0, PREVIEW_BYTES)).replace(/\w/g, (digit, index: number) =>
    masks?.[index] === '0' ? '?' : digit,
  )
  return `${formatCount(bytes.length, 'byte')}: ${hex}${bytes.length > PREVIEW_BYTES ? ' …' : ''}`
}
