import { sourcesOf } from '#engine/core/document/slice'
import { withRetained } from '#engine/core/file/source-refs'
import { textProducer } from '#engine/core/saving/text-producer'
import { htmlReport } from '#engine/features/changes/reports/html-report'
import type { ChangeDetail, changesContract, ListRow } from '#shared/contracts/changes'
import { rangesOfChange } from '#shared/features/changes'
import { onEachSide } from '#shared/protocol/pane'
import type { ActiveFeature, Services } from '../../core/feature'
import { suggestedPath } from '../../core/saving/save'
import type { Tab } from '../../core/tabs/tab'
import { comparisonIn, rangesFacing } from '../compare'
import { ChangeFinder } from './change-finder'
import { DetailReader } from './details'
import { readRows } from './rows'

export function activate(services: Services): ActiveFeature<typeof changesContract> {
  const { host, outputs, tabs } = services
  const details = new DetailReader()
  const finders = new WeakMap<Tab, ChangeFinder>()

  const finderIn = (id: number): ChangeFinder => {
    const tab = comparisonIn(tabs, id)
    const finder = finders.get(tab) ?? new ChangeFinder(tab, services)
    finders.set(tab, finder)
    tab.refiner = finder
    return finder
  }

  return {
    sharedState: () => Object.fromEntries(tabs.all.map((tab) => [tab.id, finders.get(tab)?.state])),
    close: async () => details.close(),
    calls: {
      findChanges: ({ tab }) => finderIn(tab).resume(),
      showChanges: ({ tab, isShown }) => finderIn(tab).show(isShown),
      arrangeChanges: ({ tab, ...query }) => finderIn(tab).arrange(query),
      toggleGroup: ({ tab, group }) => finderIn(tab).toggleGroup(group),

      async readChangeRows({ tab: id, rows }): Promise<ListRow[]> {
        const { tab, listing } = finderIn(id)
        return listing ? readRows(tab, listing, rows) : []
      },

      findChangeRow: ({ tab, index }) => finderIn(tab).listing?.outline.find(index),

      async readChangeDetail({ tab: id, change, view }): Promise<ChangeDetail | undefined> {
        const { tab, listing } = finderIn(id)
        return listing && change < listing.found.list.count
          ? details.readDetail(tab, listing.found, change, view)
          : undefined
      },

      async describeShiftedAddress({ pane, offset }): Promise<[string, string] | undefined> {
        const { tab, listing } = finderIn(pane.tab)
        return listing && details.describeShiftedAddress(tab, listing.found, pane.side, offset)
      },

      ignoreChange({ tab, change: id, depth }): void {
        const finder = finderIn(tab)
        const found = finder.listing?.found
        if (!found || id >= found.list.count) return
        const change = found.at(id)
        finder.ignored.add(
          depth ? { names: change.where.slice(0, depth) } : { ranges: rangesOfChange(change) },
        )
        finder.findAgain()
      },

      ignoreRange({ pane, range }): void {
        const finder = finderIn(pane.tab)
        finder.ignored.add({ ranges: rangesFacing(finder.tab, pane.side, range) })
        finder.findAgain()
      },

      stopIgnoring({ tab, rule }): void {
        const finder = finderIn(tab)
        finder.ignored.remove(rule)
        finder.findAgain()
      },

      async saveReport({ tab: id }): Promise<void> {
        const finder = finderIn(id)
        const { tab } = finder
        const suggestion = `${suggestedPath(tab.files[1])}.changes.html`
        const destination = await host.chooseDestination('Save Report', suggestion)
        const { list } = await finder.untilUpToDate()
        const contents = onEachSide((side) => tab.files[side].document.content)
        const report = htmlReport({
          names: tab.names,
          contents,
          differenceCount: tab.state.differences,
          list,
        })
        await withRetained(sourcesOf(...contents), () =>
          outputs.saveJobOutput(destination, textProducer(report), tab.files),
        )
      },
    },
  }
}
