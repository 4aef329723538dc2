import { UserError } from '../errors'
import { normalizeNumber, parseFloatingPoint } from './number'

const MAX_F32 = (2 - 2 ** -23) * 2 ** 127

/** Exactly `digits` times ten to the power of `exponent`. */
interface Decimal {
  readonly digits: bigint
  readonly exponent: number
}

/**
 * The floats nearest to a value minus and plus a tolerance. The sums are made in decimal, since in floating point
 * 3.14 - 0.01 is more than 3.13.
 */
export function boundsWithin(valueText: string, toleranceText: string, bits: number): [number, number] {
  const [value, tolerance] = [parseDecimal(valueText, bits), parseDecimal(toleranceText, bits)]
  if (tolerance.digits < 0n) throw new UserError(`“${toleranceText}” is negative, and a tolerance cannot be.`)
  const exponent = Math.min(value.exponent, tolerance.exponent)
  const scaled = (decimal: Decimal): bigint => decimal.digits * 10n ** BigInt(decimal.exponent - exponent)
  const largest = bits === 32 ? MAX_F32 : Number.MAX_VALUE
  const nearestFloat = (digits: bigint): number => {
    const finite = Math.max(-largest, Math.min(largest, Number(`${digits}e${exponent}`)))
    return bits === 32 ? Math.fround(finite) : finite
  }
  return [nearestFloat(scaled(value) - scaled(tolerance)), nearestFloat(scaled(value) + scaled(tolerance))]
}

function parseDecimal(text: string, bits: number): Decimal {
  const float = parseFloatingPoint(text, bits)
  if (!Number.isFinite(float))
    throw new UserError(`A value and its tolerance must be finite, and “${text}” is not.`)
  // Zero is the one value that fits with any exponent, however large.
  if (float === 0) return { digits: 0n, exponent: 0 }
  const [mantissa = '', power = '0'] = normalizeNumber(text).replace(' ', '').split(/e/i)
  const [whole = '', fraction = ''] = mantissa.split('.')
  return { digits: BigInt(whole + fraction), exponent: Number(power) - fraction.length }
}
