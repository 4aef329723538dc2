import { firstIndex, overlap, type Range, rangeAt, shifted } from '#shared/range'
import type { OpenFile } from './exact-io'
import type { Extent, Overlay } from './overlay'
import { destinationOf, type Move, moveOfPart, sourceOf } from './shift-plan'

/** Where the bytes of a source now are in its file, after shifts: each `from` is in the source, and each `to` in the file. */
export type Locations = readonly Move[]

/** What a shift has done to its file. It is `restored` if it was prepared, and then put back exactly. */
export type ShiftEffect = 'untouched' | 'restored' | 'moved'

/** The locations after one more shift, whose `survivors` are in the file's offsets. Bytes that it removes have none. */
export function locationsAfter(locations: Locations, survivors: readonly Move[]): Locations {
  return survivors.flatMap((survivor) =>
    locationsIn(locations, sourceOf(survivor)).map((part) => ({
      ...part,
      to: part.to + survivor.to - survivor.from,
    })),
  )
}

/** Turns copies of some of a file's bytes into copies of the source's bytes that are there. */
export function extentsOfSource(locations: Locations, extents: Overlay): Extent[] {
  return extents.flatMap(({ offset, length, store, start }) =>
    locationsIn(locations, rangeAt(offset, length)).map((part) => ({
      offset: part.from,
      length: part.length,
      store,
      start: start + part.to - offset,
    })),
  )
}

/** An overlay that reads each of a source's bytes from where it now is in `file`. */
export function overlayOfLocations(locations: Locations, file: OpenFile): Overlay {
  return locations.map(({ from, to, length }) => ({ offset: from, length, store: file, start: to }))
}

/** The parts of some locations that lie in a range of the file. */
function locationsIn(locations: Locations, range: Range): Move[] {
  const first = firstIndex(locations.length, (index) => destinationOf(locations[index]!).end > range.start)
  const end = firstIndex(locations.length, (index) => locations[index]!.to >= range.end)
  return locations.slice(first, end).flatMap((location) => {
    const part = overlap(destinationOf(location), range)
    return part ? [moveOfPart(location, shifted(part, location.from - location.to))] : []
  })
}
