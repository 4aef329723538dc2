import { type Change, inverseOf, rangeAfterChange } from '#engine/core/document/change'
import type { Side } from '#shared/protocol/pane'
import { overlap, type Range, rangeAt } from '#shared/range'

/** The edits that were made since the changes were found. It translates ranges between then and now. */
export class EditTrail {
  readonly #changes: readonly [Change[], Change[]] = [[], []]

  get length(): number {
    return this.#changes[0].length + this.#changes[1].length
  }

  add(side: Side, change: Change): void {
    this.#changes[side].push(change)
  }

  toPresent(side: Side, range: Range): Range {
    return this.#changes[side].reduce(rangeAfterChange, range)
  }

  toPast(side: Side, range: Range): Range {
    return this.#changes[side].reduceRight((own, change) => rangeAfterChange(own, inverseOf(change)), range)
  }

  /** Whether any byte of a past range has been replaced or removed. */
  hasTouched(side: Side, range: Range): boolean {
    let current = range
    for (const change of this.#changes[side]) {
      if (overlap(current, rangeAt(change.offset, change.removed.length))) return true
      current = rangeAfterChange(current, change)
    }
    return false
  }
}
