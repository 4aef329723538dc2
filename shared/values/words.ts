import * as v from 'valibot'
import { type Range, rangeAt } from '../range'
import { formatByte } from '../text/format'
import { f16, f32, f64, fromFloat16Bits, toFloat16Bits } from './floats'
import { integer } from './integers'
import type { ValueType } from './type'

export const WORD_SIZES = [1, 2, 4, 8] as const
export const MAX_WORD_SIZE = 8
export const NOTATIONS = ['hex', 'unsigned', 'signed', 'float', 'bits'] as const
export type Notation = (typeof NOTATIONS)[number]

/** How the first column shows bytes: as words of `size` bytes, each at an offset that is a multiple of that. */
export const groupingSchema = v.pipe(
  v.object({ size: v.picklist(WORD_SIZES), isBigEndian: v.boolean(), notation: v.picklist(NOTATIONS) }),
  v.check(({ size, notation }) => size > 1 || notation !== 'float'),
)
export type Grouping = Readonly<v.InferOutput<typeof groupingSchema>>

export const HEX_BYTES: Grouping = { size: 1, isBigEndian: false, notation: 'hex' }

export const NOTATION_TITLES: Record<Notation, string> = {
  hex: 'Hex',
  unsigned: 'Decimal',
  signed: 'Signed Decimal',
  float: 'Float',
  bits: 'Bits',
}

export const WORD_SIZE_TITLES: Record<Grouping['size'], string> = {
  1: 'Single Bytes',
  2: '2-Byte Words',
  4: '4-Byte Words',
  8: '8-Byte Words',
}

/** For the notations that are edited digit by digit. */
export const BITS_PER_DIGIT: Partial<Record<Notation, number>> = { hex: 4, bits: 1 }

/** The most characters that a word can take, by its size. */
const WIDTHS: Record<Notation, Record<Grouping['size'], number>> = {
  hex: { 1: 2, 2: 4, 4: 8, 8: 16 },
  unsigned: { 1: 3, 2: 5, 4: 10, 8: 20 },
  signed: { 1: 4, 2: 6, 4: 11, 8: 20 },
  float: { 1: 0, 2: 10, 4: 15, 8: 24 },
  bits: { 1: 8, 2: 16, 4: 32, 8: 64 },
}

const BYTE_DIGITS = {
  hex: Array.from({ length: 256 }, (_, byte) => formatByte(byte)),
  bits: Array.from({ length: 256 }, (_, byte) => byte.toString(2).padStart(8, '0')),
}

/** The word that is being formatted, with its most significant byte first. */
const word = new Uint8Array(MAX_WORD_SIZE)
const view = new DataView(word.buffer)

export function widthOfWord({ size, notation }: Grouping): number {
  return WIDTHS[notation][size]
}

/** A float has at least two bytes, so the part of the grouping that was not changed gives way. */
export function changeGrouping(grouping: Grouping, changes: Partial<Grouping>): Grouping {
  const changed = { ...grouping, ...changes }
  if (changed.notation !== 'float' || changed.size > 1) return changed
  return changes.size ? { ...changed, notation: 'hex' } : { ...changed, size: 4 }
}

/** `Bytes`, `u32 LE`, `16-bit hex BE`. */
export function titleOfGrouping(grouping: Grouping): string {
  const { size, notation, isBigEndian } = grouping
  const order = isBigEndian ? 'BE' : 'LE'
  if (!BITS_PER_DIGIT[notation]) return valueTypeOf(grouping).title + (size > 1 ? ` ${order}` : '')
  if (size > 1) return `${8 * size}-bit ${notation === 'hex' ? 'hex' : 'binary'} ${order}`
  return notation === 'hex' ? 'Bytes' : 'Bits'
}

/** How to show the bytes of a word that is not whole. */
export function groupingOfLooseBytes({ notation }: Grouping): Grouping {
  return notation === 'bits' ? { ...HEX_BYTES, notation } : HEX_BYTES
}

/** The word that holds a byte, or that typing at the end of a file adds. The file's last bytes may each be one. */
export function wordAt(
  offset: number,
  fileSize: number,
  grouping: Grouping,
): { range: Range; grouping: Grouping } {
  const range = rangeAt(offset - (offset % grouping.size), grouping.size)
  return range.end <= fileSize || range.start === fileSize
    ? { range, grouping }
    : { range: rangeAt(offset, 1), grouping: groupingOfLooseBytes(grouping) }
}

/** Reads a decimal or a float. It throws unless that fits in a word. */
export function encodeWord(text: string, grouping: Grouping): Uint8Array {
  return valueTypeOf(grouping).encode(text, grouping.isBigEndian, grouping.size)
}

function valueTypeOf({ size, notation }: Grouping): ValueType {
  if (notation !== 'float') return integer(8 * size, notation === 'signed')
  return size === 2 ? f16 : size === 4 ? f32 : f64
}

/** Formats the word whose bytes start at an index. A screen has thousands, so this avoids BigInt where it can. */
export function formatWord(bytes: ArrayLike<number>, at: number, grouping: Grouping): string {
  const { size, isBigEndian, notation } = grouping
  for (let index = 0; index < size; index++) word[isBigEndian ? index : size - 1 - index] = bytes[at + index]!
  if (notation === 'float') return formatFloat(size)
  if (notation === 'unsigned' || notation === 'signed') return formatInteger(size, notation === 'signed')
  let digits = ''
  for (let index = 0; index < size; index++) digits += BYTE_DIGITS[notation][word[index]!]
  return digits
}

/** Gives a word's bytes with one of its digits replaced. `place` counts digits from the left, as they are shown. */
export function withDigit(bytes: Uint8Array, grouping: Grouping, place: number, digit: number): Uint8Array {
  const bits = BITS_PER_DIGIT[grouping.notation]!
  const fromLeft = Math.floor((place * bits) / 8)
  const index = grouping.isBigEndian ? fromLeft : bytes.length - 1 - fromLeft
  const shift = 8 - bits - ((place * bits) % 8)
  return bytes.with(index, (bytes[index]! & ~((2 ** bits - 1) << shift)) | (digit << shift))
}

function formatInteger(size: number, isSigned: boolean): string {
  if (size === 8) return String(isSigned ? view.getBigInt64(0) : view.getBigUint64(0))
  const unusedBits = 32 - 8 * size
  return String(isSigned ? view.getInt32(0) >> unusedBits : view.getUint32(0) >>> unusedBits)
}

/** The text reads back as the same float, and fits its column. */
function formatFloat(size: Grouping['size']): string {
  const value = size === 8 ? view.getFloat64(0) : size === 4 ? shortFloat32() : shortFloat16()
  if (Object.is(value, -0)) return '-0'
  const text = String(value)
  return text.length > WIDTHS.float[size] ? value.toExponential() : text
}

function shortFloat32(): number {
  const value = view.getFloat32(0)
  return shortened(value, 6, (near) => Math.fround(near) === value)
}

function shortFloat16(): number {
  const bits = view.getUint16(0)
  return shortened(fromFloat16Bits(bits), 3, (near) => toFloat16Bits(near) === bits)
}

/** Rounds to as few digits as give the same float. Starting at `minDigits` is quicker, and trailing zeros drop out. */
function shortened(value: number, minDigits: number, isSame: (near: number) => boolean): number {
  if (value === 0 || !Number.isFinite(value)) return value
  for (let digits = minDigits; ; digits++) {
    const near = Number(value.toPrecision(digits))
    if (isSame(near)) return near
  }
}
