import { logError } from '#engine/core/file/error-log'
import { readBeforeAndAfter } from '#engine/features/changes/reports/report'
import type { ListRow } from '#shared/contracts/changes'
import { markKindOfChange, rangesOfChange } from '#shared/features/changes'
import { onEachSide } from '#shared/protocol/pane'
import type { Range } from '#shared/range'
import { cellsOfRanges, type ComparisonTab } from '../compare'
import { groupOf } from './arrangement'
import type { Listing } from './change-finder'

export function readRows(tab: ComparisonTab, { found, outline }: Listing, rows: Range): Promise<ListRow[]> {
  const { alignment, folding, numbering, sides } = tab.snapshot
  const contents = onEachSide((side) => sides[side].content)
  const length = Math.max(0, Math.min(rows.end, outline.rowCount) - rows.start)

  return Promise.all(
    Array.from({ length }, async (_, index): Promise<ListRow> => {
      const row = outline.rowAt(rows.start + index)
      if (row.type !== 'change') return row
      const { isUnderPlace, ...position } = row
      const change = found.at(row.id)
      const ranges = rangesOfChange(change)
      const [before, after] = await readBeforeAndAfter({ contents }, change).catch(
        (error: unknown) => (logError('read the start of a change', error), []),
      )
      return {
        ...position,
        numbering,
        ranges,
        firstCell: folding.toShown(cellsOfRanges(alignment, ranges).start),
        kind: markKindOfChange(change),
        name: change.where.slice(isUnderPlace ? groupOf(change, found.list).depth : 0).join(' › '),
        isIgnored: change.isIgnored ?? false,
        form: change.form,
        before,
        after,
      }
    }),
  )
}
