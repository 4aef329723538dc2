import { Command } from 'cmdk'
import { Check } from 'lucide-react'
import { type ReactNode, useState } from 'react'
import { COMMAND_IDS, type CommandId, commands, isEnabled } from '#shared/commands'
import { Sheet, showSheet } from '../ui/Sheet'
import { runCommand, shortcutOf } from './commands'
import { useSituation } from './situation'

export function Palette(): ReactNode {
  // Commands are for what had the focus before the palette, never for its own field.
  const [situation] = useState({ ...useSituation.getState(), isInTextField: false })
  const choose = (id: CommandId): void => {
    showSheet(undefined)
    runCommand(id)
  }
  return (
    <Sheet title="Commands">
      <Command className="palette" label="Commands" loop>
        <Command.Input placeholder="Type a command" />
        <Command.List>
          <Command.Empty className="menu-item dim">No command matches.</Command.Empty>
          {COMMAND_IDS.filter((id) => id !== 'palette' && isEnabled(id, situation)).map((id) => {
            const { title, fullTitle = title, checked } = commands[id]
            return (
              <Command.Item key={id} className="menu-item" value={fullTitle} onSelect={() => choose(id)}>
                {fullTitle}
                {checked?.(situation) && <Check className="dim" />}
                <kbd>{shortcutOf(id)}</kbd>
              </Command.Item>
            )
          })}
        </Command.List>
      </Command>
    </Sheet>
  )
}
