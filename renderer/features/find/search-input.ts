import { describeNumberPattern } from '#shared/bytes/number-pattern'
import { parsePattern } from '#shared/bytes/pattern'
import { parseWildcardReplacement } from '#shared/bytes/replacement'
import {
  type BytesInput,
  type BytesInputKind,
  type ParsedBytesInput,
  parseBytesInput,
} from '../../core/fields/bytes-input'
import { type ParsedField, parseField } from '../../core/ui/Field'

/** Like `parseBytesInput`, and it sums up a pattern of numbers too. */
export function parsePatternInput(typed: BytesInput): ParsedField<ParsedBytesInput> {
  const source = typed.kind + typed.text
  const pattern = parseField(source, parsePattern).value
  return pattern?.kind === 'number-range' || pattern?.kind === 'any-width'
    ? { value: { source, summary: describeNumberPattern(pattern) } }
    : parseBytesInput(typed, 'pattern')
}

/** How a field must read a replacement. Hex with `??` is read as a pattern, whose summary shows its wildcards. */
export function replacementKindOf({ kind, text }: BytesInput): BytesInputKind {
  return parseField(kind + text, parseWildcardReplacement).value ? 'pattern' : 'bytes'
}

export function parseReplacementInput(typed: BytesInput): ParsedField<ParsedBytesInput> {
  return parseBytesInput(typed, replacementKindOf(typed))
}
