import { Columns2, Save, Undo2 } from 'lucide-react'
import { isComparison } from '#shared/contracts/compare'
import type { Command } from '../../core/commands/command'
import { addToContextMenu } from '../../core/commands/ContextMenu'
import { addMenu, fileMenu, helpMenu } from '../../core/commands/menu-bar'
import { lazyComponent } from '../../core/extensions/lazy-component'
import { fileCommands } from '../../core/menus/file'
import { tabContextMenu } from '../../core/menus/tabs'
import { fileToolbar, pairDropZones, tabViews, welcomeButtons } from '../../core/tab-view/extension-points'
import { editCommands } from '../edit'
import {
  alignCommands,
  markCommands,
  mergeAllMenu,
  mergeCommands,
  modeCommands,
  openCommands,
  stepCommands,
} from './commands'
import { comparisonToolbar } from './extension-points'

export { goToDifference } from './actions'
export { inComparison, stepCommands } from './commands'
export {
  comparisonCounts,
  type ComparisonProps,
  comparisonSummaries,
  comparisonToolbar,
  differenceDetails,
  type ListProps,
  type ListViewProps,
  listViews,
} from './extension-points'
export { formatSizes } from './format-sizes'

export const compareMenu = addMenu('Compare', 70)

const CompareView = lazyComponent(async () => (await import('./CompareView')).CompareView)

export function activate(): void {
  const { files, withFile, sample } = openCommands
  const groups = [stepCommands, mergeCommands, modeCommands, alignCommands, markCommands]
  groups.forEach((commands, index) =>
    compareMenu.add(Object.values<Command>(commands), { group: 10 * index }),
  )
  compareMenu.add([mergeAllMenu], { group: 10 })
  fileMenu.add([files, withFile], { group: 20 })
  helpMenu.add([sample], { group: 10, order: 10 })
  addToContextMenu([...Object.values(mergeCommands), alignCommands.here], {
    group: 30,
    tabKind: 'comparison',
  })
  addToContextMenu(Object.values(markCommands), { group: 40, order: 20 })

  tabContextMenu.add([withFile], { group: 30 })
  fileToolbar.add([{ command: withFile, icon: Columns2, label: 'Compare' }], { group: 40, order: 20 })
  comparisonToolbar.add([
    { command: editCommands.undo, icon: Undo2 },
    { command: fileCommands.save, icon: Save },
  ])
  welcomeButtons.add([
    { command: files, icon: Columns2, label: 'Compare files…', className: 'outlined' },
    { command: sample, label: 'Try a sample comparison', className: 'outlined' },
  ])
  pairDropZones.add([{ name: 'compare', title: 'Compare', Icon: Columns2 }])
  tabViews.add([
    { kind: 'comparison', Icon: Columns2, View: ({ tab }) => isComparison(tab) && <CompareView tab={tab} /> },
  ])
}
