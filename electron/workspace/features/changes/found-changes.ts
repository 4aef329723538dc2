import type { Change } from '#engine/core/document/change'
import type { ChangeList } from '#engine/features/changes/find-changes'
import {
  type ShiftedAddress,
  ShiftedAddressTable,
} from '#engine/features/changes/listing/shifted-address-table'
import { Alignment } from '#engine/features/diff/alignment'
import { HunkTable } from '#engine/features/diff/hunk-table'
import { MoveIndex } from '#engine/features/diff/move-index'
import type { Template } from '#engine/features/structure/index'
import {
  IGNORED_STYLE,
  type ListedChange,
  rangeOfChange,
  rangesOfChange,
  SHIFTED_STYLE,
} from '#shared/features/changes'
import type { DiffMode, RangePair } from '#shared/features/diff'
import type { StyledRange } from '#shared/protocol/cells'
import { onEachSide, type Side, SIDES } from '#shared/protocol/pane'
import { firstIndex, lengthOf, overlap, type Range, subtractRanges } from '#shared/range'
import { type Layout, layoutAfterChange } from '../compare'
import { EditTrail } from './edit-trail'

/** After a larger edit, or more of them, what was found says too little about the files to be shown. */
const MAX_FOLLOWED_EDITS = 500
const MAX_FOLLOWED_BYTES = 2 ** 20

let lastId = 0

/** The result of one analysis. Until the next one ends, it follows edits, so that the list and the marks stay in place. */
export class FoundChanges {
  readonly id = ++lastId
  readonly list: ChangeList
  readonly template: Template | undefined
  layout: Layout | undefined

  readonly #shifted: ShiftedAddressTable
  readonly #ignoredIds: number[] = []
  readonly #trail = new EditTrail()

  constructor(list: ChangeList, template: Template | undefined, aSize: number) {
    const { layout } = list
    this.list = list
    this.template = template
    this.layout = layout && {
      alignment: new Alignment(HunkTable.of(layout.hunks)),
      moves: new MoveIndex(layout.moves),
      aSize,
    }
    this.#shifted = new ShiftedAddressTable(layout?.shiftedAddresses)
    for (let id = 0; this.#ignoredIds.length < list.ignoredCount; id++)
      if (list.at(id).isIgnored) this.#ignoredIds.push(id)
  }

  /** Returns false if it can follow no further, and must be dropped. */
  follow(side: Side, change: Change, mode: DiffMode): boolean {
    const size = Math.max(change.removed.length, change.inserted.length)
    if (size > MAX_FOLLOWED_BYTES || this.#trail.length >= MAX_FOLLOWED_EDITS) return false
    this.#trail.add(side, change)
    this.layout &&= layoutAfterChange(this.layout, side, change, mode)
    return true
  }

  /** A change, with its ranges as they are now. */
  at(id: number): ListedChange {
    const change = this.list.at(id)
    if (this.#trail.length === 0) return change
    const [a, b] = this.#toPresent(rangesOfChange(change))
    return { ...change, aOffset: a.start, aLength: lengthOf(a), bOffset: b.start, bLength: lengthOf(b) }
  }

  /** Those that have any byte in a range of one side, and that have not been edited. */
  shiftedAddressesIn(side: Side, range: Range): ShiftedAddress[] {
    return this.#shifted
      .within(side, this.#trail.toPast(side, range))
      .filter(({ ranges }) => !SIDES.some((own) => this.#trail.hasTouched(own, ranges[own])))
      .map((address) => ({ ...address, ranges: this.#toPresent(address.ranges) }))
  }

  /** Shifted addresses, and what is ignored, get styles of their own in place of those of differences. */
  restyle(side: Side, bytes: Range, marks: readonly StyledRange[]): StyledRange[] {
    const addresses = this.shiftedAddressesIn(side, bytes).map(({ ranges, isIgnored }): StyledRange => ({
      ...ranges[side],
      style: isIgnored ? IGNORED_STYLE : SHIFTED_STYLE,
    }))
    const ignored = this.#ignoredIn(side, bytes)
    const restyled = marks.flatMap((mark) =>
      subtractRanges([mark], addresses).flatMap((part): StyledRange[] => [
        ...subtractRanges([part], ignored).map((range) => ({ ...range, style: mark.style })),
        ...ignored
          .flatMap((range) => overlap(range, part) ?? [])
          .map((range) => ({ ...range, style: IGNORED_STYLE })),
      ]),
    )
    return [...restyled, ...addresses]
  }

  ignoredRanges(): RangePair[] {
    const ranges = this.#ignoredIds.map((id) => rangesOfChange(this.at(id)))
    for (let index = 0; this.list.ignoredShiftedCount > 0 && index < this.#shifted.count; index++) {
      const address = this.#shifted.at(index)
      if (address.isIgnored) ranges.push(this.#toPresent(address.ranges))
    }
    return ranges
  }

  #ignoredIn(side: Side, bytes: Range): Range[] {
    const ids = this.#ignoredIds
    const rangeOf = (index: number): Range => rangeOfChange(this.at(ids[index]!), side)
    const first = firstIndex(ids.length, (index) => rangeOf(index).end > bytes.start)
    const last = firstIndex(ids.length, (index) => rangeOf(index).start >= bytes.end)
    return Array.from({ length: Math.max(0, last - first) }, (_, index) => rangeOf(first + index))
  }

  #toPresent(ranges: RangePair): RangePair {
    return onEachSide((side) => this.#trail.toPresent(side, ranges[side]))
  }
}
