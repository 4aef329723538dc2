import { type ChangeList, seriesById } from '#engine/features/changes/find-changes'
import type { ChangeOrder } from '#shared/contracts/changes'
import { formatWhere, type ListedChange, type Series } from '#shared/features/changes'
import { appendUnder } from '#shared/tables'
import { formatOffset } from '#shared/text/format'

export interface Query {
  readonly filter: string
  readonly order: ChangeOrder
}

/** Some consecutive entries of `Arrangement.listed`. Those of a group without a title have no heading. */
interface Group {
  readonly title: string | undefined
  readonly start: number
  readonly count: number
  /** A series is a group of one entry, which is its first place. These are its other places. */
  readonly repeats?: readonly number[]
}

/** The ids of the changes that pass a filter. An id is an index into the `ChangeList`, and so rises with the offset. */
export interface Arrangement {
  /** In the order of the list, and without those that are ignored. */
  readonly listed: Uint32Array
  /** The same ids, and the other places of each series, in rising order. */
  readonly inFileOrder: Uint32Array
  readonly repeats: ReadonlySet<number>
  readonly groups: readonly Group[]
  readonly ignored: readonly number[]
}

const UNNAMED = 'Unnamed'

/** `bases` are the addresses of each side's first byte, so that an address can be filtered for as it is shown. */
export function arrange(list: ChangeList, { filter, order }: Query, bases: readonly number[]): Arrangement {
  const words = filter.toLowerCase().split(/\s+/).filter(Boolean)
  if (list.isPlain && words.length === 0 && order === 'place') {
    const all = new Uint32Array(list.count).map((_, id) => id)
    return {
      listed: all,
      inFileOrder: all,
      repeats: new Set(),
      groups: [{ title: undefined, start: 0, count: all.length }],
      ignored: [],
    }
  }

  const byGroup = new Map<string, number[]>()
  const bySeries = new Map<Series, number[]>()
  const inSeries = seriesById(list)
  const ignored: number[] = []
  const sizes = new Float64Array(list.count)
  for (let id = 0; id < list.count; id++) {
    const [change, own] = [list.at(id), inSeries.get(id)]
    if (words.length > 0 && !matches(change, own, words, bases)) continue
    sizes[id] = Math.max(change.aLength, change.bLength)
    if (change.isIgnored) ignored.push(id)
    else if (own) appendUnder(bySeries, own, id)
    else appendUnder(byGroup, order === 'size' ? UNNAMED : groupOf(change, list).title, id)
  }
  if (order === 'size') byGroup.get(UNNAMED)?.sort((a, b) => sizes[b]! - sizes[a]!)

  const rankOf = (title: string): number => Number(list.bookkeeping.includes(title))
  const places = [...byGroup].toSorted(([a], [b]) => rankOf(a) - rankOf(b))

  const groups: Group[] = []
  const nextStart = (): number => (groups.at(-1)?.start ?? 0) + (groups.at(-1)?.count ?? 0)
  for (const [title, { length }] of places)
    groups.push({
      title: byGroup.size === 1 && title === UNNAMED ? undefined : title,
      start: nextStart(),
      count: length,
    })
  for (const [{ title }, ids] of bySeries)
    groups.push({ title, start: nextStart(), count: 1, repeats: ids.slice(1) })

  const singles = places.flatMap(([, ids]) => ids)
  const series = [...bySeries.values()]
  return {
    listed: Uint32Array.from([...singles, ...series.map((ids) => ids[0]!)]),
    inFileOrder: Uint32Array.from([...singles, ...series.flat()]).toSorted(),
    repeats: new Set(series.flatMap((ids) => ids.slice(1))),
    groups,
    ignored,
  }
}

/** The title of a change's group, and how many of the change's names that stands for. */
export function groupOf(
  { kind, where }: ListedChange,
  { readings }: ChangeList,
): { title: string; depth: number } {
  if (kind === 'metadata') return { title: 'Addresses', depth: 0 }
  if (where.length === 1 && !readings) return { title: 'Top level', depth: 0 }
  return where[0] === undefined ? { title: UNNAMED, depth: 0 } : { title: where[0], depth: 1 }
}

function matches(
  change: ListedChange,
  series: Series | undefined,
  words: readonly string[],
  bases: readonly number[],
): boolean {
  const addresses = [change.aOffset, change.bOffset].map((offset, side) =>
    formatOffset(bases[side]! + offset),
  )
  const text = [formatWhere(change), change.kind, change.before, change.after, series?.title, ...addresses]
    .join('\n')
    .toLowerCase()
  return words.every((word) => text.includes(word))
}
