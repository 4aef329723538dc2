import type { MenuOutline } from '#shared/protocol/menus'
import { api, bridge, onPageEvent } from '../bridge/connection'
import { boundKeysOf } from '../commands/bindings'
import { isEnabled, type MenuItem } from '../commands/command'
import { type CommandContext, useCommandContext } from '../commands/context'
import { runCommand } from '../commands/dispatch'
import { menuBar } from '../commands/menu-bar'

/** Keeps the desktop's own menu bar the same as the page's menus, and runs what is picked from it. */
export function syncNativeMenu(): void {
  const menus = menuBar.items
  let shown = ''
  const describe = (context: CommandContext): void => {
    const outlines = menus.map((menu) => outlineOf(menu, context))
    const text = JSON.stringify(outlines)
    if (text !== shown) void api.describeMenus({ menus: outlines })
    shown = text
  }
  describe(useCommandContext.getState())
  useCommandContext.subscribe(describe)
  onPageEvent('choose', (titles) => {
    const item = itemAt(menus, titles)
    if (item && 'run' in item) runCommand(item)
  })
}

function outlineOf(item: MenuItem, context: CommandContext): MenuOutline {
  const { title } = item
  if ('run' in item) {
    const [shortcut] = boundKeysOf(item, context.workspace.settings.shortcuts, bridge)
    return { title, isEnabled: isEnabled(item, context), shortcut, isChecked: item.checked?.(context) }
  }
  const groups = item.groups().map((group) => group.map((child) => outlineOf(child, context)))
  const hasEnabled = groups.some((group) => group.some((child) => child.isEnabled))
  return { title, isEnabled: hasEnabled, isChoice: item.isChoice, groups }
}

function itemAt(items: readonly MenuItem[], [title, ...rest]: readonly string[]): MenuItem | undefined {
  const item = items.find((candidate) => candidate.title === title)
  return item && 'groups' in item ? itemAt(item.groups().flat(), rest) : item
}
