import { UserError } from '../errors'
import { parseNumber } from '../position/number'
import { withoutInvisibles } from './syntax/scanner'

const MAX_NUMBER_CHARS = 1000
const DECIMAL = /^(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?$/i
const NAMED_FLOATS = new Map([
  ['inf', Infinity],
  ['infinity', Infinity],
  ['nan', NaN],
])

export const NUMBER_KIND = /^(?:[ui](?:8|16|32|64)|f(?:32|64))(?:le|be)?$/

/** Encodes one number as bytes. `kind` must match `NUMBER_KIND`. */
export function encodeNumber(kind: string, text: string): Uint8Array {
  const bits = Number.parseInt(kind.slice(1), 10)
  if (bits > 8 && !kind.endsWith('e')) {
    throw new UserError(`“${kind}:” needs a byte order. Write ${kind}le: or ${kind}be:.`)
  }
  const word = normalizeNumber(text)
  if (withoutSign(word) === '') throw new UserError(`A number is missing after “${kind}:”.`)
  const bytes = kind.startsWith('f')
    ? encodeFloat(word, bits)
    : encodeInteger(word, bits, kind.startsWith('i'))
  return kind.endsWith('le') ? bytes.toReversed() : bytes
}

/** Tidies the spaces and the minus sign of a typed number. */
export function normalizeNumber(text: string): string {
  if (text.length > MAX_NUMBER_CHARS)
    throw new UserError(`A number has at most ${MAX_NUMBER_CHARS} characters.`)
  return withoutInvisibles(text).trim().replace(/\s+/g, ' ').replace(/^[−–]/, '-')
}

function withoutSign(word: string): string {
  return word.replace(/^[-+] ?/, '')
}

/** Parses an integer of any size. */
export function parseWholeNumber(text: string): bigint {
  const word = normalizeNumber(text)
  if (withoutSign(word) === '') throw new UserError('A number is missing.')
  const { numerator, denominator } = parseNumber(withoutSign(word), undefined)
  if (numerator % denominator !== 0n) throw new UserError(`“${word}” is not a whole number.`)
  return (word.startsWith('-') ? -numerator : numerator) / denominator
}

/** Parses an integer, and throws unless it fits in `bits` bits. */
export function parseInteger(text: string, bits: number, signed: boolean): bigint {
  const value = parseWholeNumber(text)
  const min = signed ? -(1n << BigInt(bits - 1)) : 0n
  const max = min + (1n << BigInt(bits)) - 1n
  if (value < min || value > max) {
    throw new UserError(
      `“${normalizeNumber(text)}” does not fit in ${signed ? 'i' : 'u'}${bits}, which holds ${min} to ${max}.`,
    )
  }
  return value
}

function encodeInteger(word: string, bits: number, signed: boolean): Uint8Array {
  const view = new DataView(new ArrayBuffer(8))
  view.setBigUint64(0, parseInteger(word, bits, signed))
  return new Uint8Array(view.buffer.slice(-bits / 8))
}

/** Parses a number as the nearest float of `bits` bits, and throws unless it fits. */
export function parseFloatingPoint(text: string, bits: number): number {
  const word = normalizeNumber(text)
  const magnitude = NAMED_FLOATS.get(withoutSign(word).toLowerCase()) ?? parseMagnitude(word, bits)
  return word.startsWith('-') ? -magnitude : magnitude
}

function encodeFloat(word: string, bits: number): Uint8Array {
  const view = new DataView(new ArrayBuffer(bits / 8))
  view[bits === 32 ? 'setFloat32' : 'setFloat64'](0, parseFloatingPoint(word, bits))
  return new Uint8Array(view.buffer)
}

function parseMagnitude(word: string, bits: number): number {
  const digits = withoutSign(word)
  if (!DECIMAL.test(digits)) throw new UserError(`“${word}” is not a number such as 1.5, -2e10, inf or nan.`)
  const magnitude = bits === 32 ? Math.fround(Number(digits)) : Number(digits)
  const underflows = magnitude === 0 && /^[0.]*[1-9]/.test(digits)
  if (underflows || magnitude === Infinity) throw new UserError(`“${word}” does not fit in f${bits}.`)
  return magnitude
}
