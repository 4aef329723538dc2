import * as v from 'valibot'
import {
  type AddressDifference,
  DIFF_MODES,
  type DiffMode,
  type MarkKind,
  type RangePair,
} from '../features/diff'
import { call, type Contract, stateType } from '../protocol/contract'
import type { Pane, Side } from '../protocol/pane'
import {
  bucketCountSchema,
  directionSchema,
  integerBetween,
  pairOf,
  paneSchema,
  rangeSchema,
  rowsSchema,
  wholeNumber,
} from '../protocol/schemas'
import { MAX_COLUMNS } from '../protocol/settings'
import type { DocumentState, TabState } from '../protocol/state'
import type { Range } from '../range'

export interface ComparisonTabState extends TabState {
  readonly kind: 'comparison'
  readonly documents: readonly [DocumentState, DocumentState]
  readonly mode: DiffMode
  /** Changes whenever a difference may have got another index. */
  readonly numbering: number
  /** Until it is `ready`, there are no differences and no totals. */
  readonly status: 'ready' | 'comparing' | 'stopped'
  readonly differences: number
  /** The list that Next Difference, the map and merging go by, and what one of its entries is called. */
  readonly listed: { readonly count: number; readonly noun: string; readonly isRefined: boolean }
  /** How many bytes there are of each kind. Moved bytes count as neither added nor removed. */
  readonly totals: Readonly<Record<MarkKind, number>>
  readonly addressDifferences: readonly AddressDifference[]
  readonly pins: number
  /** While equal stretches are folded, the number of columns that they were folded for. */
  readonly foldedAt: number | undefined
}

export function isComparison(tab: TabState | undefined): tab is ComparisonTabState {
  return tab?.kind === 'comparison'
}

/** Where the cursor is, for finding the current entry of the list that is shown. */
export interface ComparisonCursor {
  readonly pane: Pane
  readonly offset: number
  /**
   * The entry that was last stepped to, if neither cursor has moved since, and both of those cursors. One cursor alone
   * cannot tell: on a side that has only a gap, it stands on the byte after the gap.
   */
  readonly visit?: Visit | undefined
  /** A cursor that has never moved is before the first entry, even one at offset 0. */
  readonly isAtRest?: boolean | undefined
}

export interface Visit extends Pick<Difference, 'index' | 'numbering'> {
  readonly offsets: readonly [number, number]
}

/** Where a byte stands in a comparison. */
export interface ByteLocation {
  readonly cell: number
  /** On each side, the offset of the byte in that cell, or of the next byte if the cell is a gap. */
  readonly offsets: readonly [number, number]
  readonly current: Difference | undefined
}

/** An entry of the list that is shown: a plain difference, or whatever another feature has refined those into. */
export interface Difference {
  readonly index: number
  /** The tab's, when the index was taken. */
  readonly numbering: number
  readonly kind: MarkKind
  readonly firstCell: number
  readonly ranges: RangePair
}

export interface DifferenceRow extends Difference {
  /** For a moved block, where its other copy starts. */
  readonly otherEnd: { readonly side: Side; readonly offset: number } | undefined
  /** The first few bytes of each range. */
  readonly previews: readonly [Uint8Array, Uint8Array]
  /** The parts of each preview that are in a gap of a firmware image. */
  readonly previewGaps: readonly [readonly Range[], readonly Range[]]
}

const pane = paneSchema
const tab = wholeNumber
const offset = wholeNumber
const offsets = pairOf(offset)
const cursor = {
  pane,
  offset,
  visit: v.optional(v.object({ index: wholeNumber, numbering: wholeNumber, offsets })),
  isAtRest: v.optional(v.boolean()),
}

export const compareContract = {
  name: 'compare',
  /** `hasMarked` is true while a selection waits to be compared with another. */
  sharedState: stateType<{ readonly hasMarked: boolean }>(),
  calls: {
    /** Asks the user for two files, or for one to compare `against` a pane. */
    chooseAndCompare: call({ against: v.optional(pane) }),
    openSample: call({}),
    markSelection: call({ pane, range: rangeSchema }),
    compareWithMarked: call({ pane, range: rangeSchema }),

    locate: call(cursor).returning<ByteLocation>(),
    /** The next entry of the list, or the previous one. */
    step: call({ ...cursor, direction: directionSchema }).returning<Difference | undefined>(),
    /** A range of one side, and the range that faces it. */
    rangesFacing: call({ pane, range: rangeSchema }).returning<RangePair>(),
    readDifferences: call({ tab, rows: rowsSchema }).returning<DifferenceRow[]>(),
    /** Divides the cells into equal buckets, and gives the main kind of difference in each. */
    mapDifferences: call({ tab, buckets: bucketCountSchema }).returning<(MarkKind | undefined)[]>(),
    /** Where a moved byte is on the other side. */
    otherEnd: call({ pane, offset }).returning<number | undefined>(),

    /** Compares the two sides afresh. */
    compareIn: call({ tab, mode: v.picklist(DIFF_MODES) }),
    swap: call({ tab }),
    /** Folds long equal stretches, for rows of so many columns. Without `columns`, it unfolds them. */
    fold: call({ tab, columns: v.optional(integerBetween(1, MAX_COLUMNS)) }),
    /** Pairs a byte of each side, whatever the diff would do. Without `offsets`, it removes every such pin. */
    pin: call({ tab, offsets: v.optional(offsets) }),
    /** Copies the other pane's range over this one's. `versions` are the documents', when the ranges were taken. Without ranges, it tells the user that there is nothing to copy. */
    merge: call({
      pane,
      ranges: v.optional(pairOf(rangeSchema)),
      isSelection: v.optional(v.boolean()),
      versions: pairOf(wholeNumber),
    }),
    /** Makes this pane equal to the other, but for what is ignored. */
    mergeAll: call({ pane }),
  },
} satisfies Contract
