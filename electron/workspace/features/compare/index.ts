import { setTimeout as sleep } from 'node:timers/promises'
import type { compareContract } from '#shared/contracts/compare'
import { Cancelled, UserError } from '#shared/errors'
import { checkRange } from '#shared/position/bounds'
import { SIDES } from '#shared/protocol/pane'
import { rangeAt } from '#shared/range'
import type { ActiveFeature, Services } from '../../core/feature'
import type { Tabs } from '../../core/tabs/tabs'
import { ComparisonTab } from './comparison-tab'
import { locate, mapDifferences, rangesFacing, readDifferences, step } from './differences'
import { mergeAll, mergeRanges } from './merge'
import { compareFiles, openSample } from './open'
import { SelectionComparer } from './selections'

export type { ComparisonTab } from './comparison-tab'
export { rangesFacing } from './differences'
export { cellsOfRanges, type Layout, layoutAfterChange } from './layout'
export type { DifferenceList, Refinement, Refiner } from './refinement'

/** After a merge, the next key waits this long at most for the new differences. */
const MERGE_WAIT_MS = 1000

export function comparisonIn(tabs: Tabs, id: number): ComparisonTab {
  const tab = tabs.get(id)
  if (tab instanceof ComparisonTab) return tab
  throw new Cancelled()
}

export function activate(services: Services): ActiveFeature<typeof compareContract> {
  const { messages, opener, tabs } = services
  const selections = new SelectionComparer(services)
  const comparison = (id: number): ComparisonTab => comparisonIn(tabs, id)

  tabs.registerPairTab((id, files) => new ComparisonTab(id, files, services))
  opener.registerPairOpener((inputs, options) => compareFiles(services, inputs, options))

  return {
    sharedState: () => ({ hasMarked: selections.hasMarked }),
    close: () => selections.close(),
    calls: {
      chooseAndCompare: ({ against }) =>
        compareFiles(services, [], { against: against && tabs.fileIn(against) }),
      openSample: () => openSample(services),
      markSelection: ({ pane, range }) => selections.mark(tabs.fileIn(pane), range),
      compareWithMarked: ({ pane, range }) => selections.compareWithMarked(tabs.fileIn(pane), range),

      locate: (cursor) => locate(comparison(cursor.pane.tab).snapshot, cursor),
      step: ({ direction, ...cursor }) => step(comparison(cursor.pane.tab).snapshot, cursor, direction),
      rangesFacing: ({ pane, range }) => rangesFacing(comparison(pane.tab), pane.side, range),
      readDifferences: ({ tab, rows }) => readDifferences(comparison(tab).snapshot, rows),
      mapDifferences: ({ tab, buckets }) => mapDifferences(comparison(tab).snapshot, buckets),
      otherEnd({ pane, offset }): number | undefined {
        const [move] = comparison(pane.tab).snapshot.moves.within(pane.side, rangeAt(offset, 1))
        return move && move.other + offset - move.start
      },

      compareIn: ({ tab, mode }) => comparison(tab).compareIn(mode),
      swap: ({ tab }) => comparison(tab).swap(),
      fold: ({ tab, columns }) => comparison(tab).fold(columns),
      pin({ tab, offsets }): void {
        const { sides } = comparison(tab).snapshot
        if (offsets && SIDES.some((side) => offsets[side] >= sides[side].content.length))
          throw new UserError('Put the cursor on a byte in each pane, and then align them.')
        comparison(tab).pin(offsets)
      },
      async merge({ pane, ranges, isSelection, versions }): Promise<void> {
        const tab = comparison(pane.tab)
        const { list, refinement } = tab.snapshot
        if (!ranges)
          return messages.tell(`Nothing was copied. First select some bytes, or go to a ${list.noun}.`)
        for (const side of SIDES) {
          const { document, name } = tab.files[side]
          if (document.version !== versions[side])
            throw new UserError(`${name} has just changed, so nothing was copied.`)
          checkRange(ranges[side], document.content.length, name)
        }
        mergeRanges(tab, pane.side, ranges, isSelection ? [] : (refinement?.exceptionsIn(ranges) ?? []))
        const warning = refinement?.warningFor(ranges)
        if (warning !== undefined) messages.tell(warning)
        await Promise.race([tab.settled, sleep(MERGE_WAIT_MS)])
      },

      async mergeAll({ pane }): Promise<void> {
        const tab = comparison(pane.tab)
        const hasIgnored = mergeAll(tab, pane.side)
        messages.tell(
          `Copied every difference to ${tab.names[pane.side]}${hasIgnored ? ', but for what is ignored' : ''}. It is not saved yet.`,
        )
        await Promise.race([tab.settled, sleep(MERGE_WAIT_MS)])
      },
    },
  }
}
