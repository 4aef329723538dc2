import { HUNK_REACH, HunkList } from './hunk-list'
import type { Hunks } from './hunks'
import type { Box, Pair } from './pair'
import type { Path } from './path'

/** Compares the bytes that a path pairs off, and lists what differs. */
export function hunksAlong({ gaps, equal }: Path, pair: Pair, box: Box): Hunks {
  const list = new HunkList()
  let offset = box.a.start
  let shift = box.b.start - box.a.start
  let nextEqual = 0

  const compareTo = (end: number): void => {
    pair.eachCluster({ start: offset, end }, shift, HUNK_REACH, (from, to, differing) =>
      list.add(from, to - from, from + shift, to - from, differing),
    )
    offset = end
  }
  const advanceTo = (end: number): void => {
    for (; nextEqual < equal.count && equal.get(nextEqual, 0) < end; nextEqual++) {
      compareTo(equal.get(nextEqual, 0))
      offset = equal.get(nextEqual, 1)
    }
    compareTo(end)
  }

  for (let gap = 0; gap < gaps.count; gap++) {
    advanceTo(gaps.get(gap, 0))
    const length = gaps.get(gap, 1)
    list.add(offset, Math.max(0, -length), offset + shift, Math.max(0, length), 0)
    offset += Math.max(0, -length)
    shift += length
  }
  advanceTo(box.a.end)
  return list.finish()
}
