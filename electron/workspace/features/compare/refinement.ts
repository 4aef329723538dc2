import type { Change } from '#engine/core/document/change'
import type { Alignment } from '#engine/features/diff/alignment'
import type { MarkKind, RangePair } from '#shared/features/diff'
import type { StyledRange } from '#shared/protocol/cells'
import type { Side } from '#shared/protocol/pane'
import type { Range } from '#shared/range'
import type { Layout } from './layout'

/** What Next Difference, the map and merging go by. Its cells are aligned ones, whatever is folded. */
export interface DifferenceList {
  /** What one of its entries is called. */
  readonly noun: string
  readonly count: number
  at(index: number): { readonly kind: MarkKind; readonly ranges: RangePair }
  /** The entry that holds a cell, or else the one to step to from there. That may be `count`, which wraps. */
  find(cell: number): { readonly index: number; readonly isWithin: boolean }
  mainKindIn(cells: Range): MarkKind | undefined
}

/** What a comparison shows in place of its plain differences. */
export interface Refinement {
  /** Undefined if the bytes stay paired as the diff has them. */
  readonly layout: Layout | undefined
  listIn(alignment: Alignment): DifferenceList
  /** The bytes within an entry of the list that are no part of it, and so are not copied with it. */
  exceptionsIn(ranges: RangePair): RangePair[]
  /** What to tell the user after copying bytes of these lengths, if anything. */
  warningFor(ranges: RangePair): string | undefined
  /** Is given the marks of the differences within some bytes of one side, and gives those to draw. */
  restyle(side: Side, bytes: Range, marks: readonly StyledRange[]): StyledRange[]
}

/**
 * Lets another feature improve on a comparison. The tab tells it all that happens, and then reads `refinement`.
 * If that changes for any other reason, the refiner calls the tab's `showRefinement`.
 */
export interface Refiner {
  readonly refinement: Refinement | undefined
  /** What Merge All must leave as it is. It throws if that is not known just now. */
  ignoredRanges(): RangePair[]
  onEdit(side: Side, change: Change): void
  /** The differences that were known are gone, or their sides have been swapped. */
  onReset(isSwapped: boolean): void
  /** The plain differences are all up to date. */
  onSettled(): void
  close(): void
}
