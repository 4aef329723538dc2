import { FONT_SIZES } from '#shared/protocol/settings'
import { api } from '../bridge/connection'
import { inTab, openSheet, settingMenu } from '../commands/builders'
import type { Command, Commands } from '../commands/command'
import { viewMenu } from '../commands/menu-bar'
import { zoomBy } from '../grid/zoom'
import { toggleSidebarFocus } from '../sidebar/focus'
import { toggleSidebar } from '../sidebar/panels'

export const showPalette: Command = {
  title: 'Commands…',
  keys: ['Mod+Shift+P', 'F1'],
  browserKeys: ['F1', 'Mod+Shift+P'],
  run: openSheet(async () => {
    const { CommandPalette } = await import('./CommandPalette')
    return () => <CommandPalette opener={showPalette} />
  }),
}

export const sidebarCommands = {
  toggle: {
    title: 'Sidebar',
    keys: ['Mod+\\'],
    when: inTab,
    checked: ({ panel }) => panel !== undefined,
    run: toggleSidebar,
  },
  focus: { title: 'Focus Sidebar', keys: ['Shift+F6'], when: inTab, run: toggleSidebarFocus },
} satisfies Commands

export const columnsMenu = settingMenu('Columns', 'columns', [['fit', 'Fit to Width']], {
  title: 'Fixed Number…',
  fullTitle: 'Columns: Fixed Number…',
  checked: ({ workspace }) => workspace.settings.columns !== 'fit',
  run: openSheet(async () => (await import('./ColumnsSheet')).ColumnsSheet),
})

const radixMenu = settingMenu('Addresses', 'radix', [
  [16, 'Hex'],
  [10, 'Decimal'],
])

const themeMenu = settingMenu('Theme', 'theme', [
  ['system', 'System'],
  ['light', 'Light'],
  ['dark', 'Dark'],
])

const zoomCommands: readonly Command[] = [
  { title: 'Zoom In', keys: ['Mod+=', 'Mod+Plus', 'Mod+Shift+Plus', 'Mod+Shift+='], run: () => zoomBy(1) },
  { title: 'Zoom Out', keys: ['Mod+-'], run: () => zoomBy(-1) },
  {
    title: 'Actual Size',
    keys: ['Mod+0'],
    run: () => api.changeSettings({ changes: { fontSize: FONT_SIZES.default } }),
  },
]

export function registerViewCommands(): void {
  viewMenu.add([showPalette], { group: 10 })
  viewMenu.add(Object.values(sidebarCommands), { group: 20 })
  viewMenu.add([columnsMenu, radixMenu], { group: 40 })
  viewMenu.add([themeMenu], { group: 40, order: 100 })
  viewMenu.add(zoomCommands, { group: 50 })
}
