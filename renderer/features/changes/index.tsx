import { SHIFTED_STYLE } from '#shared/features/changes'
import type { Pane } from '#shared/protocol/pane'
import { addToContextMenu } from '../../core/commands/ContextMenu'
import { fileMenu } from '../../core/commands/menu-bar'
import { lazyComponent } from '../../core/extensions/lazy-component'
import { cellTooltips } from '../../core/grid/cell-tooltips'
import { compareMenu, comparisonCounts, comparisonSummaries, comparisonToolbar, listViews } from '../compare'
import { changesApi } from './api'
import { filterChanges, ignoreCommands, listCommands, saveReport } from './commands'
import { Counts, Summary } from './Counts'

export function activate(): void {
  compareMenu.add([...Object.values(listCommands), filterChanges], { group: 25 })
  compareMenu.add(Object.values(ignoreCommands), { group: 35 })
  fileMenu.add([saveReport], { group: 70 })
  addToContextMenu([ignoreCommands.selection], { group: 30, order: 10, tabKind: 'comparison' })

  listViews.add([lazyComponent(async () => (await import('./ChangesView')).ChangesView)])
  comparisonToolbar.add([{ command: saveReport, label: 'Report…' }], { order: 10 })
  comparisonCounts.add([Counts])
  comparisonSummaries.add([Summary])
  cellTooltips.add([{ style: SHIFTED_STYLE, describe: describeShiftedAddress }])
}

async function describeShiftedAddress(pane: Pane, offset: number): Promise<string | undefined> {
  const targets = await changesApi.describeShiftedAddress({ pane, offset })
  if (!targets) return undefined
  return targets[0] === targets[1]
    ? `Shifted address: it counts from its own place, which has moved, and still names ${targets[0]}`
    : `Shifted address: ${targets.join(' → ')}`
}
