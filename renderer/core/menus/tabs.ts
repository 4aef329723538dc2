import { titleOf } from '#shared/protocol/names'
import { api, bridge } from '../bridge/connection'
import { inTab, startOnFocus, whenFocus } from '../commands/builders'
import type { Command, Commands, Condition, Menu, MenuItem } from '../commands/command'
import { fileMenu, goMenu } from '../commands/menu-bar'
import { ExtensionPoint } from '../extensions/extension-point'
import { onFocus } from '../grid/focus-actions'
import { useViews } from '../grid/view'
import { reportPosition } from '../grid/view-positions'
import { useWorkspace } from '../store/workspace'

/** What a right click on a tab offers. That tab is activated first, so these are commands like any other. */
export const tabContextMenu = new ExtensionPoint<MenuItem>()

const withSeveralTabs: Condition = ({ workspace }) => workspace.tabs.length > 1
const withPath = whenFocus(({ document }) => document.path !== undefined)

const tabCommands = {
  close: {
    title: 'Close Tab',
    keys: ['Mod+W'],
    browserKeys: ['Spare+W'],
    when: inTab,
    run: onFocus(({ tab }) => closeTab(tab.id)),
  },
  closeOthers: {
    title: 'Close Other Tabs',
    when: withSeveralTabs,
    run: startOnFocus(({ tab }) => api.closeOtherTabs({ tab: tab.id })),
  },
  reopen: {
    title: 'Reopen Closed Tab',
    keys: ['Mod+Shift+T'],
    browserKeys: ['Spare+Shift+T'],
    when: ({ workspace }) => workspace.canReopenTab,
    run: () => void api.reopenClosedTab(),
  },
} satisfies Commands

const pathCommands: readonly Command[] = [
  {
    title: 'Copy Path',
    when: withPath,
    run: onFocus(({ document }) => api.copyText({ text: document.path ?? '' })),
  },
  // A browser may be on another machine than the file.
  ...(bridge.isBrowser
    ? []
    : [{ title: 'Show in Folder', when: withPath, run: onFocus(({ pane }) => api.showInFolder({ pane })) }]),
]

const orderCommands: readonly Command[] = [
  {
    title: 'Next Tab',
    keys: ['Ctrl+Tab', 'Ctrl+PageDown'],
    browserKeys: ['Spare+.'],
    when: withSeveralTabs,
    run: () => activateNeighbour(1),
  },
  {
    title: 'Previous Tab',
    keys: ['Ctrl+Shift+Tab', 'Ctrl+PageUp'],
    browserKeys: ['Spare+,'],
    when: withSeveralTabs,
    run: () => activateNeighbour(-1),
  },
  {
    title: 'Move Tab Right',
    keys: ['Ctrl+Shift+PageDown'],
    browserKeys: ['Spare+PageDown'],
    when: withSeveralTabs,
    run: () => moveActiveTab(1),
  },
  {
    title: 'Move Tab Left',
    keys: ['Ctrl+Shift+PageUp'],
    browserKeys: ['Spare+PageUp'],
    when: withSeveralTabs,
    run: () => moveActiveTab(-1),
  },
]

export const tabListMenu: Menu = {
  title: 'Tab',
  groups(): Command[][] {
    // A command is known by its title, and two tabs may have one name.
    const commands = useWorkspace.getState().tabs.map((tab, index): Command => ({
      title: `${index + 1}  ${titleOf(tab)}`,
      fullTitle: `Tab ${index + 1}: ${titleOf(tab)}`,
      isTransient: true,
      checked: ({ workspace }) => workspace.activeTab === tab.id,
      run: () => api.activateTab({ tab: tab.id }),
    }))
    return commands.length > 0 ? [commands] : []
  },
}

export function closeTab(tab: number): void {
  if (useViews.getState()[tab]) reportPosition(tab)
  void api.closeTab({ tab })
}

export function registerTabCommands(): void {
  fileMenu.add(pathCommands, { group: 90 })
  fileMenu.add(Object.values(tabCommands), { group: 100 })
  goMenu.add([...orderCommands, tabListMenu], { group: 100 })
  tabContextMenu.add(Object.values(tabCommands), { group: 10 })
  tabContextMenu.add(pathCommands, { group: 20 })
}

function activeIndex(): number {
  const { tabs, activeTab } = useWorkspace.getState()
  return tabs.findIndex((tab) => tab.id === activeTab)
}

async function activateNeighbour(direction: 1 | -1): Promise<void> {
  const { tabs } = useWorkspace.getState()
  const neighbour = tabs.at((activeIndex() + direction) % tabs.length)
  if (neighbour) await api.activateTab({ tab: neighbour.id })
}

async function moveActiveTab(direction: 1 | -1): Promise<void> {
  const { activeTab } = useWorkspace.getState()
  if (activeTab !== undefined)
    await api.moveTab({ tab: activeTab, index: Math.max(0, activeIndex() + direction) })
}
