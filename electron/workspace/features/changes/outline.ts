import type { GroupRow, RuleRow } from '#shared/contracts/changes'
import { firstIndex } from '#shared/range'
import type { Arrangement } from './arrangement'
import type { Ignored } from './ignore-list'

/** A row of the list, before anything has been read for it. */
export type OutlineRow =
  | GroupRow
  | RuleRow
  | {
      readonly type: 'change'
      readonly row: number
      readonly id: number
      readonly index: number | undefined
      /** Whether it stands under a heading that names its place. */
      readonly isUnderPlace: boolean
    }

/** A run of rows, of which `rowAt` is given the number within the run and within the whole list. */
interface Section {
  readonly firstRow: number
  readonly rowAt: (index: number, row: number) => OutlineRow
}

/** Numbers the rows of the list: each group under its heading, and last, what is ignored. */
export class Outline {
  rowCount = 0

  readonly #arrangement: Arrangement
  readonly #sections: Section[] = []
  /** For each group, the row of its first change, or of its heading if it is closed. */
  readonly #groupRows: { readonly row: number; readonly isOpen: boolean }[] = []

  /** A series starts closed, and every other group open. `toggledGroups` are those that are now the other way. */
  constructor(arrangement: Arrangement, toggledGroups: ReadonlySet<string>, rules: readonly Ignored[]) {
    const { groups, listed, ignored } = arrangement
    this.#arrangement = arrangement
    const addHeading = (id: string, title: string, count: number, placeCount?: number): boolean => {
      const isOpen = toggledGroups.has(id) === (placeCount !== undefined)
      this.#add(1, (_, row) => ({ type: 'group', row, id, title, count, placeCount, isOpen }))
      return isOpen
    }

    for (const { title, start, count, repeats } of groups) {
      const isOpen =
        title === undefined || addHeading(`place ${title}`, title, count, repeats && repeats.length + 1)
      this.#groupRows.push({ row: this.rowCount - Number(!isOpen), isOpen })
      if (!isOpen) continue
      const isUnderPlace = title !== undefined && !repeats
      this.#add(count, (index, row) => ({
        type: 'change',
        row,
        id: listed[start + index]!,
        index: start + index,
        isUnderPlace,
      }))
      this.#addUnlisted(repeats ?? [])
    }

    if (rules.length + ignored.length === 0 || !addHeading('ignored', 'Ignored', ignored.length)) return
    this.#add(rules.length, (index, row) => ({
      type: 'rule',
      row,
      id: rules[index]!.id,
      title: rules[index]!.title,
    }))
    this.#addUnlisted(ignored)
  }

  rowAt(row: number): OutlineRow {
    const sections = this.#sections
    const { firstRow, rowAt } =
      sections[firstIndex(sections.length, (index) => sections[index]!.firstRow > row) - 1]!
    return rowAt(row - firstRow, row)
  }

  /** For an index into the listed changes: that change's id, and its row or that of its closed group. */
  find(index: number): { id: number; row: number } | undefined {
    const { groups, listed } = this.#arrangement
    const id = listed[index]
    if (id === undefined) return undefined
    const group = firstIndex(groups.length, (own) => groups[own]!.start > index) - 1
    const { row, isOpen } = this.#groupRows[group]!
    return { id, row: isOpen ? row + index - groups[group]!.start : row }
  }

  /** Adds changes that Next Difference passes over. */
  #addUnlisted(ids: readonly number[]): void {
    this.#add(ids.length, (index, row) => ({
      type: 'change',
      row,
      id: ids[index]!,
      index: undefined,
      isUnderPlace: false,
    }))
  }

  #add(count: number, rowAt: Section['rowAt']): void {
    if (count > 0) this.#sections.push({ firstRow: this.rowCount, rowAt })
    this.rowCount += count
  }
}
