import { encodeNumber } from '../bytes/number'
import { UserError } from '../errors'
import { bigIntToBytes, bytesToBigInt, fixedSizeType } from './type'

const FLOAT16_BITS = { infinity: 0x7c00, nan: 0x7e00, sign: 0x8000 }

export const f16 = fixedSizeType(
  'f16',
  2,
  (bits) =>
    formatShortestFloat(fromFloat16Bits(Number(bits)), (value) => fromFloat16Bits(toFloat16Bits(value))),
  (text) => {
    const value = viewOf(encodeNumber('f64be', text)).getFloat64(0)
    const rounded = fromFloat16Bits(toFloat16Bits(value))
    if (Number.isFinite(value) && value !== 0 && (rounded === 0 || !Number.isFinite(rounded)))
      throw new UserError(`“${text.trim()}” does not fit in f16.`)
    return BigInt(toFloat16Bits(value))
  },
)

export const f32 = fixedSizeType(
  'f32',
  4,
  (bits) => formatShortestFloat(viewOf(bigIntToBytes(bits, 4, true)).getFloat32(0), Math.fround),
  (text) => bytesToBigInt(encodeNumber('f32be', text), true),
)

export const f64 = fixedSizeType(
  'f64',
  8,
  (bits) => formatShortestFloat(viewOf(bigIntToBytes(bits, 8, true)).getFloat64(0), (value) => value),
  (text) => bytesToBigInt(encodeNumber('f64be', text), true),
)

/** Returns the shortest decimal text that parses back to `value`. `round` rounds a number to the type's precision. */
export function formatShortestFloat(value: number, round: (value: number) => number): string {
  if (Object.is(value, -0)) return '-0'
  for (let digits = 1; digits <= 9 && Number.isFinite(value); digits++) {
    const [mantissa = '', exponent] = value.toExponential(digits - 1).split('e')
    // Floats are further apart above a power of two, so the next decimal up may parse back correctly even when the
    // nearest one does not.
    const above = (Number(mantissa) + Math.sign(value) * 10 ** (1 - digits)).toFixed(digits - 1)
    const found = [mantissa, above]
      .map((text) => Number(`${text}e${exponent}`))
      .find((near) => round(near) === value)
    if (found !== undefined) return String(found)
  }
  return String(value)
}

function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset)
}

export function fromFloat16Bits(bits: number): number {
  const [exponent, fraction] = [(bits >> 10) & 31, bits & 1023]
  const finite = exponent === 0 ? fraction * 2 ** -24 : (1024 + fraction) * 2 ** (exponent - 25)
  const magnitude = exponent < 31 ? finite : fraction === 0 ? Infinity : NaN
  return bits & FLOAT16_BITS.sign ? -magnitude : magnitude
}

/** Rounds to the nearest value, with ties going to even. */
export function toFloat16Bits(value: number): number {
  if (Number.isNaN(value)) return FLOAT16_BITS.nan
  const magnitude = Math.min(Math.abs(value), 2 ** 16)
  const exponent = Math.max(-14, Math.floor(Math.log2(magnitude)))
  const steps = magnitude / 2 ** (exponent - 10)
  const rounded = steps % 1 === 0.5 ? 2 * Math.round(steps / 2) : Math.round(steps)
  const sign = value < 0 || Object.is(value, -0) ? FLOAT16_BITS.sign : 0
  return sign | Math.min(FLOAT16_BITS.infinity, (exponent + 14) * 1024 + rounded)
}
