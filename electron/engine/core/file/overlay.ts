import { firstIndex, lengthOf, type Range } from '#shared/range'
import { type OpenFile, readExactly } from './exact-io'

/** A copy of some of a file's bytes. It is at `start` of `store`, which is memory, a scratch file or, after a shift, the file itself. */
export interface Extent {
  /** Where the bytes belong in the file. */
  readonly offset: number
  readonly length: number
  readonly store: Uint8Array | OpenFile
  readonly start: number
}

/** Bytes of a file that are kept apart from it: in order, and with no overlaps. It is never changed, only replaced. */
export type Overlay = readonly Extent[]

/** A stretch of a file, with its copy where an overlay has one. */
export interface OverlayPart extends Range {
  readonly kept?: Extent
}

export function extentOf(offset: number, bytes: Uint8Array): Extent {
  return { offset, length: bytes.length, store: bytes, start: 0 }
}

/** Cuts a range into the parts that an overlay has, and those that it lacks. */
export function* partsOf(overlay: Overlay, range: Range): Generator<OverlayPart> {
  let index = firstIndex(overlay.length, (at) => overlay[at]!.offset + overlay[at]!.length > range.start)
  for (let start = range.start; start < range.end;) {
    const next = overlay[index]
    const isKept = next !== undefined && next.offset <= start
    const end = Math.min(range.end, isKept ? next.offset + next.length : (next?.offset ?? Infinity))
    yield isKept ? { start, end, kept: trimmed(next, { start, end }) } : { start, end }
    if (isKept) index++
    start = end
  }
}

/** Adds extents that do not overlap one another. What the overlay has already, or lies past `size`, is left out. */
export function withExtents(overlay: Overlay, extents: readonly Extent[], size: number): Overlay {
  const added = extents.flatMap((extent) =>
    [...partsOf(overlay, { start: extent.offset, end: Math.min(size, extent.offset + extent.length) })]
      .filter((part) => !part.kept)
      .map((part) => trimmed(extent, part)),
  )
  return added.length === 0 ? overlay : [...overlay, ...added].toSorted((a, b) => a.offset - b.offset)
}

/** Fills `into` from an overlay, and the rest from its file. Returns whether it needed the file. */
export async function readThrough(
  overlay: Overlay,
  file: OpenFile,
  offset: number,
  into: Uint8Array,
): Promise<boolean> {
  let hasReadFile = false
  for (const { start, end, kept } of partsOf(overlay, { start: offset, end: offset + into.length })) {
    const target = into.subarray(start - offset, end - offset)
    if (!kept) await readExactly(file, start, target)
    else if (kept.store instanceof Uint8Array)
      target.set(kept.store.subarray(kept.start, kept.start + kept.length))
    else await readExactly(kept.store, kept.start, target)
    hasReadFile ||= !kept || kept.store === file
  }
  return hasReadFile
}

function trimmed({ offset, store, start }: Extent, range: Range): Extent {
  return { offset: range.start, length: lengthOf(range), store, start: start + range.start - offset }
}
