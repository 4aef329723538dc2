import { firstIndex, type Range, rangeAt } from '#shared/range'
import { hunkAt, hunkCountOf, type Hunks, type Move } from '../../diff'
import { NOWHERE } from '../../programs'

/** Some bytes of side A that are paired with those `shift` further on in side B. */
export interface PairedRange extends Range {
  readonly shift: number
}

/** The ranges between the gaps of an alignment, in order. Some may be empty. */
export function pairedRangesOf(hunks: Hunks, aSize: number): PairedRange[] {
  const ranges: PairedRange[] = []
  let [start, shift] = [0, 0]
  for (let index = 0; index < hunkCountOf(hunks); index++) {
    const { aOffset, aLength, bLength } = hunkAt(hunks, index)
    if (aLength === bLength) continue
    ranges.push({ start, end: aOffset + Math.min(aLength, bLength), shift })
    start = aOffset + aLength
    shift += bLength - aLength
  }
  return [...ranges, { start, end: aSize, shift }]
}

/** Says where the bytes of side A are on side B. */
export class OffsetMap {
  readonly ranges: readonly PairedRange[]
  readonly #moves: readonly PairedRange[]
  /** The stretch around the latest offset for which `mapIfClear` gives the same shift. The next is usually near. */
  #clear = { start: 0, end: 0, shift: 0, reach: 0 }

  constructor(ranges: readonly PairedRange[], moves: readonly Move[] = []) {
    this.ranges = ranges
    this.#moves = moves
      .map(({ aOffset, bOffset, length }) => ({ ...rangeAt(aOffset, length), shift: bOffset - aOffset }))
      .toSorted((a, b) => a.start - b.start)
  }

  /** NOWHERE for a byte that was removed. */
  map(offset: number): number {
    const range = rangeHolding(this.#moves, offset) ?? rangeHolding(this.ranges, offset)
    return range ? offset + range.shift : NOWHERE
  }

  /** Like `map`, but NOWHERE too for a byte that has a gap or a move within `reach`. */
  mapIfClear(offset: number, reach: number): number {
    const clear = this.#clear
    if (offset >= clear.start && offset < clear.end && reach === clear.reach) return offset + clear.shift

    const range = rangeHolding(this.ranges, offset)
    if (!range) return NOWHERE
    const index = indexAfter(this.#moves, offset - reach - 1)
    const start = Math.max(range.start, index > 0 ? this.#moves[index - 1]!.end : 0) + reach + 1
    const end = Math.min(range.end, this.#moves[index]?.start ?? Infinity) - reach
    if (offset < start || offset >= end) return NOWHERE
    this.#clear = { start, end, shift: range.shift, reach }
    return offset + range.shift
  }

  /** The offset on side A of the byte that is paired with one of side B, or NOWHERE. Moves do not count. */
  unmap(offset: number): number {
    const { ranges } = this
    const range =
      ranges[firstIndex(ranges.length, (index) => ranges[index]!.end + ranges[index]!.shift > offset)]
    return range && range.start + range.shift <= offset ? offset - range.shift : NOWHERE
  }

  /** The ranges that have a byte or an end within `reach` of an offset, and the moves that do. */
  near(offset: number, reach: number): PairedRange[] {
    const found: PairedRange[] = []
    for (const ranges of [this.ranges, this.#moves]) {
      for (
        let index = indexAfter(ranges, offset - reach - 1);
        ranges[index] && ranges[index]!.start <= offset + reach;
        index++
      )
        found.push(ranges[index]!)
    }
    return found
  }
}

function rangeHolding(ranges: readonly PairedRange[], offset: number): PairedRange | undefined {
  const range = ranges[indexAfter(ranges, offset)]
  return range && range.start <= offset ? range : undefined
}

/** The index of the first range that ends after an offset. */
function indexAfter(ranges: readonly Range[], offset: number): number {
  let low = 0
  let high = ranges.length
  while (low < high) {
    const middle = (low + high) >>> 1
    if (ranges[middle]!.end > offset) high = middle
    else low = middle + 1
  }
  return low
}
