import { openSheet } from '../../core/commands/builders'
import type { Command } from '../../core/commands/command'
import { editMenu } from '../../core/commands/menu-bar'

export function activate(): void {
  const preferences: Command = {
    title: 'Preferences…',
    keys: ['Mod+,'],
    run: openSheet(async () => (await import('./PreferencesSheet')).PreferencesSheet),
  }
  editMenu.add([preferences], { group: 100 })
}
