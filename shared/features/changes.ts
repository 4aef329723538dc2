import { onEachSide, type Side } from '../protocol/pane'
import { type Range, rangeAt } from '../range'
import { formatCount, formatNumber } from '../text/format'
import type { MarkKind, RangePair } from './diff'

/** Where two files differ in a way that shifted addresses do not explain. Its range on one side may be empty. */
export interface ListedChange {
  /** `metadata` is a difference that is in no byte, such as the load address of a firmware image. */
  readonly kind: 'changed' | 'added' | 'removed' | 'moved' | 'metadata'
  /** The names of its place, outermost first: a section and a symbol, or the path of a field. It may be empty. */
  readonly where: readonly string[]
  readonly aOffset: number
  readonly aLength: number
  readonly bOffset: number
  readonly bLength: number
  /** What `before` and `after` are. For `bytes`, both are undefined. */
  readonly form: 'code' | 'value' | 'text' | 'bytes'
  readonly before?: string | undefined
  readonly after?: string | undefined
  readonly isIgnored?: boolean | undefined
}

/** One edit that is repeated in several places, each of which is a `ListedChange`. Together they count as one change. */
export interface Series {
  /** Such as "A number passed to log rose by 1". */
  readonly title: string
  /** Their indexes in the list, rising. */
  readonly ids: readonly number[]
}

/** Something whose differences do not count. A range without a side applies to both. */
export type IgnoreRule =
  | { readonly kind: 'range'; readonly range: Range; readonly side?: Side | undefined }
  | { readonly kind: 'name'; readonly name: string }

export function rangeOfChange({ aOffset, aLength, bOffset, bLength }: ListedChange, side: Side): Range {
  return side === 0 ? rangeAt(aOffset, aLength) : rangeAt(bOffset, bLength)
}

export function rangesOfChange(change: ListedChange): RangePair {
  return onEachSide((side) => rangeOfChange(change, side))
}

export function markKindOfChange({ kind }: ListedChange): MarkKind {
  return kind === 'metadata' ? 'changed' : kind
}

/** `.text › parse_header`. It is empty for a change that has no names. */
export function formatWhere({ where }: ListedChange): string {
  return where.join(' › ')
}

/** How the grid marks bytes. */
export const SHIFTED_STYLE = 'dotted-shifted'
export const IGNORED_STYLE = 'tint-ignored'

/** How both sides of a change are shown. */
export const DETAIL_VIEWS = ['code', 'fields', 'text'] as const
export type DetailView = (typeof DETAIL_VIEWS)[number]

/** `1 shifted address`, `10,512 ignored shifted addresses`. */
export function formatAddressCount(count: number, adjective: string): string {
  return `${formatNumber(count)} ${adjective} ${count === 1 ? 'address' : 'addresses'}`
}

/** A phrase for each kind of thing that is ignored. */
export function formatIgnoredCounts(counts: {
  readonly ignoredCount: number
  readonly ignoredShiftedCount: number
}): string[] {
  const { ignoredCount, ignoredShiftedCount } = counts
  return [
    ...(ignoredCount > 0 ? [formatCount(ignoredCount, 'ignored change')] : []),
    ...(ignoredShiftedCount > 0 ? [formatAddressCount(ignoredShiftedCount, 'ignored shifted')] : []),
  ]
}
