import {
  formatAddressCount,
  formatIgnoredCounts,
  type ListedChange,
  rangeOfChange,
  type Series,
} from '#shared/features/changes'
import { SIDES } from '#shared/protocol/pane'
import { lengthOf, rangeAt } from '#shared/range'
import { formatCount, formatHex, formatOffset } from '#shared/text/format'
import { readRange } from '../../../core/document/read-range'
import type { Slice } from '../../../core/document/slice'
import { changeCountOf, type ChangeList, seriesById } from '../find-changes'

/** All that a report says. */
export interface Report {
  readonly names: readonly [string, string]
  /** The bytes that the offsets refer to. For a firmware image, those that its records spell. */
  readonly contents: readonly [Slice, Slice]
  readonly differenceCount: number
  readonly list: ChangeList
}

const PREVIEW_BYTES = 12

/** `3 changes, 10,512 shifted addresses, and 1 ignored change`. Shifted addresses are counted even if there are none. */
export function formatCounts(list: ChangeList): string {
  return new Intl.ListFormat('en').format([
    formatCount(changeCountOf(list), 'change'),
    formatAddressCount(list.shiftedCount, 'shifted'),
    ...formatIgnoredCounts(list),
  ])
}

/** The changes that are in no series, in order. */
export function* singleChangesOf(list: ChangeList): Generator<ListedChange> {
  const inSeries = seriesById(list)
  for (let id = 0; id < list.count; id++) if (!inSeries.has(id)) yield list.at(id)
}

export function formatSeries({ title, ids }: Series): string {
  return `${title}, in ${formatCount(ids.length, 'place')}`
}

/** `0x10 (4 bytes) → 0x14 (8 bytes)`. A change that is in no byte has no extent. */
export function formatExtent(change: ListedChange): string {
  if (change.kind === 'metadata') return ''
  const ranges = SIDES.map((side) => rangeOfChange(change, side))
  return ranges
    .map((range) => `${formatOffset(range.start)} (${formatCount(lengthOf(range), 'byte')})`)
    .join(' → ')
}

/** The old and the new content of a change. For plain bytes, it is the first few in hex. */
export async function readBeforeAndAfter(
  { contents }: Pick<Report, 'contents'>,
  change: ListedChange,
): Promise<(string | undefined)[]> {
  const { form, before, after } = change
  if (before !== undefined || after !== undefined)
    return [before, after].map((text) => (text !== undefined && form === 'text' ? `“${text}”` : text))
  return Promise.all(
    SIDES.map(async (side) => {
      const range = rangeOfChange(change, side)
      if (lengthOf(range) === 0) return undefined
      const bytes = await readRange(
        contents[side],
        rangeAt(range.start, Math.min(PREVIEW_BYTES, lengthOf(range))),
      )
      return formatHex(bytes) + (lengthOf(range) > PREVIEW_BYTES ? ' …' : '')
    }),
  )
}
