import { firstIndex, lengthOf, type Range } from '#shared/range'

/** Some bytes, and where in a file they belong. */
export interface Extent {
  readonly offset: number
  readonly bytes: Uint8Array
}

/** Bytes of a file that are held in memory: in order, and with no overlaps. It is never changed, only replaced. */
export type Overlay = readonly Extent[]

/** A stretch of a file, with its bytes where an overlay has them. */
export interface Part extends Range {
  readonly bytes?: Uint8Array
}

/** Cuts a range into the parts that an overlay has, and those that it lacks. */
export function* partsOf(overlay: Overlay, range: Range): Generator<Part> {
  let index = firstIndex(
    overlay.length,
    (at) => overlay[at]!.offset + overlay[at]!.bytes.length > range.start,
  )
  for (let start = range.start; start < range.end;) {
    const next = overlay[index]
    const bytes =
      next && next.offset <= start
        ? next.bytes.subarray(start - next.offset, range.end - next.offset)
        : undefined
    const end = bytes ? start + bytes.length : Math.min(range.end, next?.offset ?? Infinity)
    yield bytes ? { start, end, bytes } : { start, end }
    if (bytes) index++
    start = end
  }
}

/** Adds extents that do not overlap one another. What the overlay has already, or lies past `size`, is left out. */
export function withExtents(overlay: Overlay, extents: readonly Extent[], size: number): Overlay {
  const added = extents.flatMap(({ offset, bytes }) =>
    [...partsOf(overlay, { start: offset, end: Math.min(size, offset + bytes.length) })]
      .filter((part) => !part.bytes)
      .map(({ start, end }) => ({ offset: start, bytes: bytes.subarray(start - offset, end - offset) })),
  )
  return added.length === 0 ? overlay : [...overlay, ...added].toSorted((a, b) => a.offset - b.offset)
}

/** Fills `into` from an overlay, and the rest with `read`. Returns whether it needed to. */
export async function readThrough(
  overlay: Overlay,
  offset: number,
  into: Uint8Array,
  read: (offset: number, into: Uint8Array) => Promise<void>,
): Promise<boolean> {
  let hasRead = false
  for (const part of partsOf(overlay, { start: offset, end: offset + into.length })) {
    const place = into.subarray(part.start - offset, part.start - offset + lengthOf(part))
    if (part.bytes) place.set(part.bytes)
    else await read(part.start, place)
    hasRead ||= !part.bytes
  }
  return hasRead
}
