import { expect, test } from 'vitest'
import { describeNumberPattern } from './number-pattern'
import { parseBytes } from './parse'
import { parsePattern } from './pattern'

test.each([
  ['u32le:1,000 .. 0x7D0', 'Any u32le from 1000 to 2000'],
  ['I8:-128..-1', 'Any i8 from -128 to -1'],
  ['u64be:9007199254740993..0xFFFFFFFFFFFFFFFF', 'Any u64be from 9007199254740993 to 18446744073709551615'],
  ['f32le:-inf..0.1', 'Any f32le from -Infinity to 0.1'],
  ['f32le:3.14~0.01', 'Any f32le from 3.13 to 3.15'],
  ['f64le:3.14~1e-2', 'Any f64le from 3.13 to 3.15'],
  ['f64le:-.5~0e999999999', 'Any f64le from -0.5 to -0.5'],
  ['f32be:3e38~3e38', 'Any f32be from 0 to 3.4028235e+38'],
  ['number:255', '255 in 1, 2, 4 or 8 bytes, in either order'],
  ['number: 1234', '1234 in 2, 4 or 8 bytes, in either order'],
  ['number:-129', '-129 in 2, 4 or 8 bytes, in either order'],
  ['number:0x100000000', '4294967296 in 8 bytes, in either order'],
])('%s is understood', (text, meaning) => expect(describeNumberPattern(parsePattern(text))).toBe(meaning))

test.each([
  ['u8:5..4', 'The range is empty, since 5 is more than 4.'],
  ['u8:0..256', '“256” does not fit in u8'],
  ['u16le:-1..1', '“-1” does not fit in u16'],
  ['u32:1..2', 'needs a byte order'],
  ['u8:1..', 'Write a range as'],
  ['u8:1..2..3', 'Write a range as'],
  ['f32le:1...5', 'Write a range as'],
  ['u8:5~1', 'Only a float takes a tolerance'],
  ['f32le:0..1e39', 'does not fit in f32'],
  ['f32le:nan..1', 'NaN is in no range'],
  ['f32le:nan~1', 'must be finite'],
  ['f32le:1~-1', 'a tolerance cannot be'],
  ['number:', 'A number is missing'],
  ['number:1.5', 'not a whole number'],
  ['number:1..2', 'takes one integer'],
  ['number:18446744073709551616', 'does not fit in 8 bytes'],
  ['number:-9223372036854775809', 'does not fit in 8 bytes'],
])('%s is no pattern', (text, message) => expect(() => parsePattern(text)).toThrow(message))

test.each(['text:1..2', 'f32le:nan', 'number: [1, 2]', "number: bytes = b'ab'"])(
  '%s is exact bytes',
  (text) => expect(parsePattern(text)).toEqual({ kind: 'needle', bytes: parseBytes(text) }),
)

test.each(['u8:1..2', 'f32le:1~2', 'number:12'])('%s is not bytes', (text) =>
  expect(() => parseBytes(text)).toThrow('for patterns only'),
)
