import { UserError } from '../errors'
import { encodeNumber, NUMBER_KIND, parseFloatingPoint, parseInteger, parseWholeNumber } from './number'
import { boundsWithin } from './tolerance'

/** Any number of one type from `min` to `max`, both included. Integers are bigints, and floats are numbers. */
export interface NumberRange {
  readonly kind: 'number-range'
  /** The prefix without its colon, such as `u32le`. */
  readonly type: string
  /** In bytes. */
  readonly width: number
  readonly min: bigint | number
  readonly max: bigint | number
}

/** One integer, in either byte order and in any of several widths. */
export interface AnyWidthInteger {
  readonly kind: 'any-width'
  readonly value: bigint
  /** The widths that hold it, signed or unsigned, in bytes and from the narrowest. */
  readonly widths: readonly number[]
}

const WIDTHS = [1, 2, 4, 8]

/** Whether the text after a prefix is a range, or has a tolerance. */
export function isNumberRange(type: string, text: string): boolean {
  return NUMBER_KIND.test(type) && /\.\.|~/.test(text)
}

/** Parses `MIN..MAX`, or for a float `VALUE~TOLERANCE`. */
export function parseNumberRange(type: string, text: string): NumberRange {
  // This also refuses a type that lacks its byte order.
  const width = encodeNumber(type, '0').length
  const [first = '', second = '', ...more] = text.split(/\.\.|~/).map((part) => part.trim())
  if (first === '' || second === '' || more.length > 0 || text.includes('...'))
    throw new UserError('Write a range as 1..5, and a float with a tolerance as 3.14~0.01.')
  const hasTolerance = text.includes('~')
  if (hasTolerance && !type.startsWith('f'))
    throw new UserError(`Only a float takes a tolerance. Write a range, such as ${type}:10..20.`)
  const [min, max] = hasTolerance
    ? boundsWithin(first, second, width * 8)
    : parseEnds(type, first, second, width * 8)
  return { kind: 'number-range', type, width, min, max }
}

function parseEnds(
  type: string,
  first: string,
  last: string,
  bits: number,
): [bigint | number, bigint | number] {
  const parse = (text: string): bigint | number =>
    type.startsWith('f') ? parseFloatingPoint(text, bits) : parseInteger(text, bits, type.startsWith('i'))
  const [min, max] = [parse(first), parse(last)]
  if (Number.isNaN(min) || Number.isNaN(max))
    throw new UserError(`NaN is in no range. To find its usual bytes, write ${type}:nan.`)
  if (min > max) throw new UserError(`The range is empty, since ${first} is more than ${last}.`)
  return [min, max]
}

/** Parses the text after `number:`. */
export function parseAnyWidthInteger(text: string): AnyWidthInteger {
  if (/\.\.|~/.test(text))
    throw new UserError('“number:” takes one integer. A range needs a type, as in u32le:10..20.')
  const value = parseWholeNumber(text)
  const widths = WIDTHS.filter(
    (width) => value === BigInt.asUintN(width * 8, value) || value === BigInt.asIntN(width * 8, value),
  )
  if (widths.length === 0) throw new UserError(`“${text.trim()}” does not fit in 8 bytes.`)
  return { kind: 'any-width', value, widths }
}

/** Says what a pattern was understood as. */
export function describeNumberPattern(pattern: NumberRange | AnyWidthInteger): string {
  if (pattern.kind === 'any-width') {
    const widths = pattern.widths.join(', ').replace(/, 8$/, ' or 8')
    return `${pattern.value} in ${widths} bytes, in either order`
  }
  const { type, min, max } = pattern
  const format = (end: bigint | number): string =>
    type.startsWith('f32') ? formatF32(Number(end)) : String(end)
  return `Any ${type} from ${format(min)} to ${format(max)}`
}

/** The fewest digits that read back as the same f32. */
function formatF32(value: number): string {
  const rounded = Array.from({ length: 9 }, (_, index) => Number(value.toPrecision(index + 1)))
  return String(rounded.find((candidate) => Math.fround(candidate) === value))
}
