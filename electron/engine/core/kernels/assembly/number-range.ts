/* oxlint-disable typescript/no-unnecessary-type-parameters -- AssemblyScript compiles a function for each lane type */

/**
 * Writes to `out` each of the first `count` places in `data` where a number of `width` bytes starts whose key is from
 * `low` to `high`, and returns how many there are. An integer, signed or not, is its own key. A float's key is its
 * bits without the sign, all inverted if it is negative. So keys rise with floats, and NaNs lie beyond the infinities.
 */
export function findInRange(
  data: usize,
  count: i32,
  width: i32,
  isBigEndian: bool,
  isFloat: bool,
  low: i64,
  high: i64,
  out: usize,
): i32 {
  if (width === 1) return findKeys<i8>(data, count, isBigEndian, isFloat, low, high, out)
  if (width === 2) return findKeys<i16>(data, count, isBigEndian, isFloat, low, high, out)
  if (width === 4) return findKeys<i32>(data, count, isBigEndian, isFloat, low, high, out)
  return findKeys<i64>(data, count, isBigEndian, isFloat, low, high, out)
}

function splat<Lane>(value: i64): v128 {
  if (sizeof<Lane>() === 1) return i8x16.splat(i8(value))
  if (sizeof<Lane>() === 2) return i16x8.splat(i16(value))
  if (sizeof<Lane>() === 4) return i32x4.splat(i32(value))
  return i64x2.splat(value)
}

/** Tries 16 places at a step, with one load for each place within a lane. */
function findKeys<Lane>(
  data: usize,
  count: i32,
  isBigEndian: bool,
  isFloat: bool,
  low: i64,
  high: i64,
  out: usize,
): i32 {
  const width = i32(sizeof<Lane>())
  const signBit = i64(1) << i64(width * 8 - 1)
  const reversal = v128.xor(
    i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15),
    i8x16.splat(i8(width - 1)),
  )
  const magnitudeBits = splat<Lane>(signBit - 1)
  // The test is `key - low <= high - low`, unsigned. Lanes compare as signed, so both sides have their sign flipped.
  const base = splat<Lane>(low ^ signBit)
  const limit = splat<Lane>((high - low) ^ signBit)
  const firstBytes = splat<Lane>(0xff)

  let found = 0
  for (let at = 0; at < count; at += 16) {
    let inside = i8x16.splat(0)
    let ownBytes = firstBytes
    for (let phase = 0; phase < width; phase++) {
      let keys = v128.load(data + at + phase)
      if (isBigEndian) keys = v128.swizzle(keys, reversal)
      if (isFloat) keys = v128.xor(keys, v128.and(v128.shr<Lane>(keys, width * 8 - 1), magnitudeBits))
      inside = v128.or(inside, v128.andnot(ownBytes, v128.gt<Lane>(v128.sub<Lane>(keys, base), limit)))
      ownBytes = i64x2.shl(ownBytes, 8)
    }
    for (let positions = i8x16.bitmask(inside); positions; positions &= positions - 1) {
      const position = at + ctz(positions)
      if (position < count) store<i32>(out + found++ * 4, position)
    }
  }
  return found
}
