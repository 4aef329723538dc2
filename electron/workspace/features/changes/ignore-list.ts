import { type Change, rangeAfterChange } from '#engine/core/document/change'
import type { IgnoreRule } from '#shared/features/changes'
import { otherSide, type Side, SIDE_NAMES, SIDES } from '#shared/protocol/pane'
import { lengthOf, type Range } from '#shared/range'
import { formatCount, formatOffset } from '#shared/text/format'

/** One thing that the user has said to ignore. */
export interface Ignored {
  readonly id: number
  readonly title: string
}

/** A place by its names, or a range of either side or of both. */
type Target = { readonly names: readonly string[] } | { readonly ranges: readonly (Range | undefined)[] }

/** What is ignored in one comparison. Its ranges follow edits. */
export class IgnoreList {
  #targets = new Map<number, Target>()
  #lastId = 0

  get isEmpty(): boolean {
    return this.#targets.size === 0
  }

  get rules(): IgnoreRule[] {
    return [...this.#targets.values()].flatMap((target): IgnoreRule[] =>
      'names' in target
        ? [{ kind: 'name', name: target.names.join('.') }]
        : sidesWithBytes(target.ranges).map((side) => ({ kind: 'range', side, range: target.ranges[side]! })),
    )
  }

  /** `bases` are the addresses of each side's first byte. */
  describe(bases: readonly number[]): Ignored[] {
    const describeRange = (range: Range, side: Side): string =>
      `${formatCount(lengthOf(range), 'byte')} at ${formatOffset(bases[side]! + range.start)} on the ${SIDE_NAMES[side]}`
    return Array.from(this.#targets, ([id, target]) => ({
      id,
      title:
        'names' in target
          ? target.names.join(' › ')
          : sidesWithBytes(target.ranges)
              .map((side) => describeRange(target.ranges[side]!, side))
              .join(', ') || 'A range that has been deleted',
    }))
  }

  add(target: Target): void {
    const isKnown = [...this.#targets.values()].some(
      (known) => JSON.stringify(known) === JSON.stringify(target),
    )
    if (!isKnown) this.#targets.set(++this.#lastId, target)
  }

  /** Without an id, it removes them all. */
  remove(id: number | undefined): void {
    if (id === undefined) this.#targets.clear()
    else this.#targets.delete(id)
  }

  follow(side: Side, change: Change): void {
    this.#mapRanges((ranges) =>
      ranges.map((range, own) => (own === side && range ? rangeAfterChange(range, change) : range)),
    )
  }

  swapSides(): void {
    this.#mapRanges((ranges) => SIDES.map((side) => ranges[otherSide(side)]))
  }

  #mapRanges(map: (ranges: readonly (Range | undefined)[]) => (Range | undefined)[]): void {
    for (const [id, target] of this.#targets)
      if ('ranges' in target) this.#targets.set(id, { ranges: map(target.ranges) })
  }
}

function sidesWithBytes(ranges: readonly (Range | undefined)[]): Side[] {
  return SIDES.filter((side) => ranges[side] && lengthOf(ranges[side]) > 0)
}
