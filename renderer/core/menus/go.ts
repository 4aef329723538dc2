import { inTab, openSheetOnFocus } from '../commands/builders'
import type { Command, Commands } from '../commands/command'
import { addToContextMenu } from '../commands/ContextMenu'
import { editMenu, goMenu } from '../commands/menu-bar'
import { onFocus } from '../grid/focus-actions'
import { goThroughHistory } from '../grid/navigation'
import { toggleFollowing } from '../grid/view-positions'

export const goCommands = {
  goTo: {
    title: 'Go To…',
    keys: ['Mod+G'],
    macKeys: ['Mod+L'],
    browserKeys: ['Ctrl+G'],
    when: inTab,
    run: openSheetOnFocus(async () => (await import('./GoToSheet')).GoToSheet),
  },
  back: {
    title: 'Back',
    keys: ['Alt+Left'],
    macKeys: ['Mod+['],
    when: ({ view }) => view !== undefined && view.back.length > 0,
    run: onFocus(({ tab }) => goThroughHistory(tab.id, 'back')),
  },
  forward: {
    title: 'Forward',
    keys: ['Alt+Right'],
    macKeys: ['Mod+]'],
    when: ({ view }) => view !== undefined && view.forward.length > 0,
    run: onFocus(({ tab }) => goThroughHistory(tab.id, 'forward')),
  },
  followEnd: {
    title: 'Follow End',
    when: inTab,
    checked: ({ view }) => view?.isFollowing === true,
    run: onFocus(toggleFollowing),
  },
} satisfies Commands

const selectRange: Command = {
  title: 'Select Range…',
  keys: ['Mod+Shift+A'],
  when: inTab,
  run: openSheetOnFocus(async () => (await import('./SelectRangeSheet')).SelectRangeSheet),
}

export function registerGoCommands(): void {
  goMenu.add(Object.values(goCommands), { group: 10 })
  editMenu.add([selectRange], { group: 40, order: 10 })
  addToContextMenu([selectRange], { group: 30, order: 10, tabKind: 'file' })
}
