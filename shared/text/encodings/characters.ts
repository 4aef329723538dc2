import type { Range } from '../../range'
import { Boundaries } from './boundaries'
import type { Codec } from './codec'

export { contextOf } from './boundaries'

/** Its range is of offsets in the file. */
export interface Character extends Range {
  /** Undefined for one unit that is no character. */
  readonly text: string | undefined
}

/**
 * All characters that overlap a range, so the first may start before it. `bytes` start at `bytesOffset` in the file.
 * If they are less than `contextOf(codec, range)`, they are read as though the file had no others.
 */
export function readCharacters(
  codec: Codec,
  bytes: Uint8Array,
  bytesOffset: number,
  range: Range,
): Character[] {
  const start = Math.max(range.start, bytesOffset)
  const end = Math.min(range.end, bytesOffset + bytes.length)
  if (start >= end) return []

  // Bytes that start within a unit have no use for the rest of that unit.
  const origin = Math.ceil(bytesOffset / codec.unitBytes) * codec.unitBytes
  const characters: Character[] = start < origin ? [{ start: bytesOffset, end: origin, text: undefined }] : []
  const units = bytes.subarray(origin - bytesOffset)
  const boundaries = new Boundaries(codec, units, origin)
  for (let at = boundaries.startOf(Math.max(0, start - origin)); origin + at < end;) {
    const length = boundaries.lengthAt(at)
    const next = Math.min(units.length, at + (length || codec.unitBytes))
    const text = length > 0 ? codec.textAt(units, at, length) : undefined
    characters.push({ start: origin + at, end: origin + next, text })
    at = next
  }
  return characters
}
