import type { ChangeList } from '#engine/features/changes/find-changes'
import type { ChangeOrder } from '#shared/contracts/changes'
import { formatWhere, type ListedChange } from '#shared/features/changes'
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
}

/** The ids of the changes that pass a filter. An id is an index into the `ChangeList`, and so rises with the offset. */
export interface Arrangement {
  /** In the order of the list, and without those that are ignored. */
  readonly listed: Uint32Array
  /** The same ids in rising order. */
  readonly inFileOrder: Uint32Array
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
      groups: [{ title: undefined, start: 0, count: all.length }],
      ignored: [],
    }
  }

  const byGroup = new Map<string, number[]>()
  const ignored: number[] = []
  const sizes = new Float64Array(list.count)
  for (let id = 0; id < list.count; id++) {
    const change = list.at(id)
    if (words.length > 0 && !matches(change, words, bases)) continue
    sizes[id] = Math.max(change.aLength, change.bLength)
    const title = order === 'size' ? UNNAMED : groupOf(change, list).title
    const ids = change.isIgnored ? ignored : (byGroup.get(title) ?? [])
    if (ids.push(id) === 1 && ids !== ignored) byGroup.set(title, ids)
  }

  const listed = Uint32Array.from([...byGroup.values()].flat())
  const inFileOrder = listed.toSorted()
  if (order === 'size') listed.sort((a, b) => sizes[b]! - sizes[a]! || a - b)
  let start = 0
  const groups = Array.from(byGroup, ([title, { length }]): Group => {
    start += length
    return {
      title: byGroup.size === 1 && title === UNNAMED ? undefined : title,
      start: start - length,
      count: length,
    }
  })
  return { listed, inFileOrder, groups, ignored }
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

function matches(change: ListedChange, words: readonly string[], bases: readonly number[]): boolean {
  const addresses = [change.aOffset, change.bOffset].map((offset, side) =>
    formatOffset(bases[side]! + offset),
  )
  const text = [formatWhere(change), change.kind, change.before, change.after, ...addresses]
    .join('\n')
    .toLowerCase()
  return words.every((word) => text.includes(word))
}
