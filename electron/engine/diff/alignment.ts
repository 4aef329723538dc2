import type { DifferenceKind, Side, Totals } from '#shared/comparison'
import { firstIndex, type Range, rangeAt } from '#shared/range'
import {
  A_LENGTH,
  A_OFFSET,
  B_LENGTH,
  CHANGED,
  countOf,
  type Hunk,
  hunkAt,
  type Hunks,
  UNSETTLED,
  WIDTH,
} from './hunks'

export function kindOf({ aLength, bLength }: Hunk): DifferenceKind {
  if (aLength === 0) return 'added'
  return bLength === 0 ? 'removed' : 'changed'
}

export function sideOf(hunk: Hunk, side: Side): Range {
  return side === 0 ? rangeAt(hunk.aOffset, hunk.aLength) : rangeAt(hunk.bOffset, hunk.bLength)
}

/**
 * Lays two files side by side in cells. A cell holds a byte of each, or a byte of one and a gap.
 * Running sums over the hunks make every question a binary search.
 */
export class Alignment {
  readonly hunks: Hunks
  readonly count: number
  /** The indexes of the hunks that have not been compared yet. */
  readonly unsettled: number[] = []
  /** For each kind, how many such bytes come before each hunk, and then in all. */
  readonly #sums: Record<DifferenceKind, Float64Array>

  constructor(hunks: Hunks) {
    this.hunks = hunks
    this.count = countOf(hunks)
    const sums = (): Float64Array => new Float64Array(this.count + 1)
    const { changed, added, removed } = (this.#sums = { changed: sums(), added: sums(), removed: sums() })
    // This runs at every keystroke, on up to a million hunks, so it reads them in place.
    for (let index = 0, row = 0; index < this.count; index++, row += WIDTH) {
      const skew = hunks[row + B_LENGTH]! - hunks[row + A_LENGTH]!
      const differing = hunks[row + CHANGED]!
      if (differing === UNSETTLED) this.unsettled.push(index)
      changed[index + 1] = changed[index]! + (differing > 0 ? differing : 0)
      added[index + 1] = added[index]! + (skew > 0 ? skew : 0)
      removed[index + 1] = removed[index]! + (skew < 0 ? -skew : 0)
    }
  }

  hunk(index: number): Hunk {
    return hunkAt(this.hunks, index)
  }

  totals({ start, end }: Range = { start: 0, end: this.count }): Totals {
    const sum = (kind: DifferenceKind): number => this.#sums[kind][end]! - this.#sums[kind][start]!
    return { changed: sum('changed'), added: sum('added'), removed: sum('removed') }
  }

  firstCellOf(index: number): number {
    return this.hunks[index * WIDTH + A_OFFSET]! + this.#sums.added[index]!
  }

  cellsOf(index: number): Range {
    return rangeAt(
      this.firstCellOf(index),
      Math.max(this.hunks[index * WIDTH + A_LENGTH]!, this.hunks[index * WIDTH + B_LENGTH]!),
    )
  }

  /** The indexes of the hunks that have any of these cells. */
  hunksIn(cells: Range): Range {
    return {
      start: firstIndex(this.count, (index) => this.cellsOf(index).end > cells.start),
      end: firstIndex(this.count, (index) => this.firstCellOf(index) >= cells.end),
    }
  }

  cellOf(side: Side, offset: number): number {
    const next = firstIndex(this.count, (index) => sideOf(this.hunk(index), side).end > offset)
    return offset + this.#gapsBefore(next, side)
  }

  /** The offset of a side's byte in a cell or, where it has a gap there, of its next byte. */
  offsetAt(side: Side, cell: number): number {
    const next = this.hunksIn(rangeAt(cell, 1)).start
    const offset = cell - this.#gapsBefore(next, side)
    return next < this.count ? Math.min(offset, sideOf(this.hunk(next), side).end) : offset
  }

  #gapsBefore(index: number, side: Side): number {
    return this.#sums[side === 0 ? 'added' : 'removed'][index]!
  }
}
