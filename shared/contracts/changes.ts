import * as v from 'valibot'
import { DETAIL_VIEWS, type DetailView, type ListedChange } from '../features/changes'
import type { RawCode } from '../features/programs'
import { call, type Contract, stateType } from '../protocol/contract'
import { paneSchema, rangeSchema, rowsSchema, wholeNumber } from '../protocol/schemas'
import type { Range } from '../range'
import type { Difference } from './compare'

export const CHANGE_ORDERS = ['place', 'size'] as const
export type ChangeOrder = (typeof CHANGE_ORDERS)[number]

/** The changes of one comparison. */
export interface ChangesState {
  /** Whether the user has picked the list of changes, and not that of all differences. */
  readonly isShown: boolean
  /** While it is not `ready`, what was found before may be out of date. */
  readonly status: 'ready' | 'finding' | 'stopped'
  readonly filter: string
  readonly order: ChangeOrder
  readonly hasIgnoreRules: boolean
  readonly found: FoundChangesState | undefined
}

export interface FoundChangesState {
  /** Changes whenever any row may have changed. */
  readonly revision: number
  readonly rowCount: number
  /** Neither of these includes what is ignored. */
  readonly changeCount: number
  readonly shiftedCount: number
  readonly ignoredCount: number
  readonly ignoredShiftedCount: number
  /** What the files were read as, such as "ELF, x86-64". */
  readonly summary: string | undefined
  readonly notes: readonly string[]
  /** For two dumps of memory, what was inferred of each. */
  readonly raw: readonly RawCode[] | undefined
}

export type ListRow = GroupRow | ChangeRow | RuleRow

/** The heading of the changes in one place, of a series, or of all that is ignored. */
export interface GroupRow {
  readonly type: 'group'
  readonly row: number
  readonly id: string
  readonly title: string
  readonly count: number
  /** Only a series has this. */
  readonly placeCount: number | undefined
  readonly isOpen: boolean
}

export interface ChangeRow
  extends Omit<Difference, 'index'>, Pick<ListedChange, 'form' | 'before' | 'after'> {
  readonly type: 'change'
  readonly row: number
  /** Names it until the changes are found again. */
  readonly id: number
  /** Its place among the changes that Next Difference steps through. An ignored one has none, nor do the later places of a series. */
  readonly index: number | undefined
  readonly isIgnored: boolean
  /** Its names, without that of its group. */
  readonly name: string
}

/** Something that the user has said to ignore. */
export interface RuleRow {
  readonly type: 'rule'
  readonly row: number
  readonly id: number
  readonly title: string
}

/** Both sides of one change. */
export interface ChangeDetail {
  readonly id: number
  readonly title: string
  readonly where: readonly string[]
  readonly hasBytes: boolean
  readonly isIgnored: boolean
  readonly views: readonly DetailView[]
  readonly view: DetailView
  readonly rows: readonly DetailRow[]
  /** Whether the change goes on past the last row. */
  readonly isCut: boolean
}

export interface DetailRow {
  /** A line that faces nothing is alone in its row. */
  readonly lines: readonly [DetailLine | undefined, DetailLine | undefined]
  readonly isChanged: boolean
}

/** One instruction, field or line of text of one side. */
export interface DetailLine extends Range {
  readonly label: string
  readonly text: string
}

const MAX_TEXT_LENGTH = 100_000

const pane = paneSchema
const tab = wholeNumber
const change = wholeNumber
const text = v.pipe(v.string(), v.maxLength(MAX_TEXT_LENGTH))

export const changesContract = {
  name: 'changes',
  /** By tab. */
  sharedState: stateType<Readonly<Partial<Record<number, ChangesState>>>>(),
  calls: {
    /** Starts to find a comparison's changes, and keeps them up to date. It also starts again after a stop. */
    findChanges: call({ tab }),
    showChanges: call({ tab, isShown: v.boolean() }),
    arrangeChanges: call({ tab, filter: v.optional(text), order: v.optional(v.picklist(CHANGE_ORDERS)) }),
    toggleGroup: call({ tab, group: text }),

    readChangeRows: call({ tab, rows: rowsSchema }).returning<ListRow[]>(),
    /** For an entry that Next Difference has stepped to: its id, and its row or that of its closed group. */
    findChangeRow: call({ tab, index: wholeNumber }).returning<{ id: number; row: number } | undefined>(),
    /** Without a view, the one that suits the change best is picked. */
    readChangeDetail: call({ tab, change, view: v.optional(v.picklist(DETAIL_VIEWS)) }).returning<
      ChangeDetail | undefined
    >(),
    /** The old and the new target of the shifted address that holds a byte. */
    describeShiftedAddress: call({ pane, offset: wholeNumber }).returning<[string, string] | undefined>(),

    /** Ignores a change's own bytes or, given a `depth`, the place that so many of its names lead to. */
    ignoreChange: call({ tab, change, depth: v.optional(wholeNumber) }),
    ignoreRange: call({ pane, range: rangeSchema }),
    /** Without a rule, it stops ignoring everything. */
    stopIgnoring: call({ tab, rule: v.optional(wholeNumber) }),

    saveReport: call({ tab }),
  },
} satisfies Contract
