import type { ListedChange } from '#shared/features/changes'
import { MARK_KINDS, type MarkKind } from '#shared/features/diff'
import { lengthOf } from '#shared/range'
import type { PlacedChange } from './change-builder'
import type { Description } from './describe-data'

const NUMBERS_PER_CHANGE = 7
const [A_OFFSET, A_LENGTH, B_OFFSET, B_LENGTH, KIND, IS_IGNORED, PLACE] = [0, 1, 2, 3, 4, 5, 6]
const UNDESCRIBED: Description = { form: 'bytes' }

/** A list of changes, in a form that passes quickly from a worker to the main thread however long it is. */
export interface PackedChanges {
  readonly count: number
  readonly ignoredCount: number
  readonly numbers: Float64Array
  readonly places: readonly (readonly string[])[]
  /** Only the first changes have one. */
  readonly descriptions: readonly Description[]
}

export function packChanges(
  changes: readonly PlacedChange[],
  descriptions: readonly Description[],
  kindOf: (change: PlacedChange, description: Description) => MarkKind,
): PackedChanges {
  const numbers = new Float64Array(changes.length * NUMBERS_PER_CHANGE)
  const places: (readonly string[])[] = []
  changes.forEach((change, index) => {
    const { a, b, where, isIgnored } = change
    const latest = places.at(-1)
    if (latest?.length !== where.length || latest.some((name, depth) => name !== where[depth]))
      places.push(where)
    const kind = MARK_KINDS.indexOf(kindOf(change, descriptions[index] ?? UNDESCRIBED))
    numbers.set(
      [a.start, lengthOf(a), b.start, lengthOf(b), kind, Number(isIgnored), places.length - 1],
      index * NUMBERS_PER_CHANGE,
    )
  })
  const ignoredCount = changes.filter(({ isIgnored }) => isIgnored).length
  return { count: changes.length, ignoredCount, numbers, places, descriptions }
}

export function unpackChange({ numbers, places, descriptions }: PackedChanges, index: number): ListedChange {
  const number = (column: number): number => numbers[index * NUMBERS_PER_CHANGE + column]!
  const { form, before, after } = descriptions[index] ?? UNDESCRIBED
  return {
    kind: MARK_KINDS[number(KIND)]!,
    where: places[number(PLACE)]!,
    aOffset: number(A_OFFSET),
    aLength: number(A_LENGTH),
    bOffset: number(B_OFFSET),
    bLength: number(B_LENGTH),
    form,
    before,
    after,
    isIgnored: number(IS_IGNORED) === 1,
  }
}
