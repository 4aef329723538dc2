import { type Side, SIDES } from '#shared/protocol/pane'
import { api } from '../bridge/connection'
import { inTab, startOnFocus, whenFocus, withSelection } from '../commands/builders'
import type { Command, Commands, MenuGroup } from '../commands/command'
import { addToContextMenu } from '../commands/ContextMenu'
import { fileMenu } from '../commands/menu-bar'
import { onFocus } from '../grid/focus-actions'
import { type Focus, focusIn, refocus } from '../grid/view'
import { useWorkspace } from '../store/workspace'

export const fileCommands = {
  newFile: {
    title: 'New',
    fullTitle: 'New File',
    keys: ['Mod+N'],
    browserKeys: ['Spare+N'],
    run: () => api.newFile(),
  },
  open: { title: 'Open…', keys: ['Mod+O'], run: () => void api.chooseAndOpen() },
  save: {
    title: 'Save',
    keys: ['Mod+S'],
    when: whenFocus((focus) => sidesToSave(focus).length > 0),
    run: startOnFocus(async (focus) => {
      for (const side of sidesToSave(focus)) {
        // Saving one side can take a while, in which the sides may be swapped.
        const pane = refocus(focusIn(focus.tab, undefined, side))?.pane
        if (pane) await api.save({ pane })
      }
    }),
  },
  saveAs: {
    title: 'Save As…',
    keys: ['Mod+Shift+S'],
    when: inTab,
    run: startOnFocus(({ pane }) => api.saveAs({ pane })),
  },
  extract: {
    title: 'Extract Selection…',
    keys: ['Mod+E'],
    when: withSelection,
    run: startOnFocus(({ pane, range }) => api.extract({ pane, range })),
  },
  revert: {
    title: 'Reload From Disk',
    when: whenFocus(({ document }) => document.path !== undefined && document.onDisk !== 'missing'),
    run: startOnFocus(({ pane }) => api.revert({ pane })),
  },
  saveAll: {
    title: 'Save All',
    keys: ['Mod+Alt+S'],
    when: ({ workspace }) =>
      workspace.tabs.some(({ documents }) => documents.some(({ isModified }) => isModified)),
    run: () => void api.saveAll(),
  },
  lock: {
    title: 'Lock',
    fullTitle: 'Lock Against Edits',
    keys: ['Mod+Shift+L'],
    when: inTab,
    checked: whenFocus(({ document }) => document.isLocked),
    run: onFocus(({ pane, document }) => api.setLock({ pane, isLocked: !document.isLocked })),
  },
} satisfies Commands

/** Each side that has edits. If none has, the one with the cursor, unless its file holds just these bytes already. */
function sidesToSave({ tab: { documents }, pane, document }: Focus): Side[] {
  const edited = SIDES.filter(
    (side) => documents[side]?.isModified && (side === 0 || documents[1]?.id !== documents[0].id),
  )
  if (edited.length > 0) return edited
  return document.path === undefined || document.onDisk !== 'same' ? [pane.side] : []
}

export function registerFileCommands(): void {
  const { newFile, open, save, saveAs, saveAll, extract, revert, lock } = fileCommands
  fileMenu.add([newFile, open, { title: 'Open Recent', groups: recentFiles }], { group: 10 })
  fileMenu.add([save, saveAs, saveAll, extract, revert, lock], { group: 30 })
  addToContextMenu([extract], { group: 20 })
}

function recentFiles(): MenuGroup[] {
  const files = useWorkspace.getState().recent.map((path): Command => ({
    title: path,
    fullTitle: `Open Recent: ${path}`,
    isTransient: true,
    run: () => void api.openRecent({ path }),
  }))
  return files.length > 0
    ? [files, [{ title: 'Clear Recent', isTransient: true, run: () => api.clearRecent() }]]
    : []
}
