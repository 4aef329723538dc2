import { describeNumberPattern } from '#shared/bytes/number-pattern'
import { parsePattern } from '#shared/bytes/pattern'
import { type BytesInput, type ParsedBytesInput, parseBytesInput } from '../../core/fields/bytes-input'
import { type ParsedField, parseField } from '../../core/ui/Field'

/** Like `parseBytesInput`, and it sums up a pattern of numbers too. */
export function parsePatternInput(typed: BytesInput): ParsedField<ParsedBytesInput> {
  const source = typed.kind + typed.text
  const pattern = parseField(source, parsePattern).value
  return pattern?.kind === 'number-range' || pattern?.kind === 'any-width'
    ? { value: { source, summary: describeNumberPattern(pattern) } }
    : parseBytesInput(typed, 'pattern')
}
