import type { Alignment } from '#engine/features/diff/alignment'
import type { DetailLine, DetailRow } from '#shared/contracts/changes'
import { overlap, type Range } from '#shared/range'
import { cellsOfRanges } from '../compare'

const AFTER_ALL: Range = { start: Infinity, end: Infinity }

type Lines = readonly DetailLine[]

/** Two lines face each other if they share a cell, unless one of them starts with a later line of the other side. */
export function pairLines(
  alignment: Alignment,
  [left, right]: readonly [Lines, Lines],
): DetailRow['lines'][] {
  const leftCells = left.map((line) => cellsOfRanges(alignment, [line]))
  const rightCells = right.map((line) => cellsOfRanges(alignment, [undefined, line]))
  const pairs: DetailRow['lines'][] = []

  for (let [l, r] = [0, 0]; l < left.length || r < right.length;) {
    const [own, other] = [leftCells[l] ?? AFTER_ALL, rightCells[r] ?? AFTER_ALL]
    const hasBetterPartner = leftCells[l + 1]?.start === other.start || rightCells[r + 1]?.start === own.start
    if (overlap(own, other) && !hasBetterPartner) pairs.push([left[l++], right[r++]])
    else pairs.push(own.start <= other.start ? [left[l++], undefined] : [undefined, right[r++]])
  }
  return pairs
}
