import type { HitAlignment } from '#shared/bytes/pattern'
import type { BlockScan } from './hits'

/** How far it is from an offset in the input to the next at which a hit may start. It is 0 if one may start there. */
export function distanceToAligned(offset: number, alignment: HitAlignment | undefined): number {
  if (!alignment) return 0
  const past = (alignment.base + offset) % alignment.multiple
  return past === 0 ? 0 : alignment.multiple - past
}

/** Drops the unaligned hits of a scan. That is right only for a scan in which no hit hides another. */
export function onlyAligned(scan: BlockScan, alignment: HitAlignment | undefined): BlockScan {
  if (!alignment) return scan
  const { multiple } = alignment
  return (range) => {
    const { origin, starts, lengths } = scan(range)
    const first = distanceToAligned(origin, alignment)
    let count = 0
    for (let index = 0; index < starts.length; index++) {
      if (starts[index]! % multiple !== first) continue
      starts[count] = starts[index]!
      lengths[count++] = lengths[index]!
    }
    return { origin, starts: starts.subarray(0, count), lengths: lengths.subarray(0, count) }
  }
}
