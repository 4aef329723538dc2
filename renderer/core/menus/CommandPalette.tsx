import './sheets.css'
import { Command as Box } from 'cmdk'
import { Check } from 'lucide-react'
import { type ReactNode, useState } from 'react'
import { type Command, commandsIn, isEnabled } from '../commands/command'
import { useCommandContext } from '../commands/context'
import { runCommand, shortcutsOf } from '../commands/dispatch'
import { menuBar } from '../commands/menu-bar'
import { Sheet, showSheet } from '../ui/Sheet'

/** Lists every command that can run now, but the one that opened it. */
export function CommandPalette({ opener }: { readonly opener: Command }): ReactNode {
  // Commands are for what had the focus before the palette, never for its own field.
  const [context] = useState({ ...useCommandContext.getState(), isInTextField: false })
  const offered = commandsIn(menuBar.items).filter(
    (command) => command !== opener && isEnabled(command, context),
  )
  const choose = (command: Command): void => {
    showSheet(undefined)
    runCommand(command)
  }
  return (
    <Sheet title="Commands">
      <Box className="palette" label="Commands" loop>
        <Box.Input placeholder="Type a command" />
        <Box.List>
          <Box.Empty className="menu-item dim">No command matches.</Box.Empty>
          {offered.map((command) => {
            const { title, fullTitle = title, checked } = command
            return (
              <Box.Item
                key={fullTitle}
                className="menu-item"
                value={fullTitle}
                onSelect={() => choose(command)}
              >
                <span className="ellipsis">{fullTitle}</span>
                {checked?.(context) && <Check className="dim" />}
                <kbd>{shortcutsOf(command)[0]}</kbd>
              </Box.Item>
            )
          })}
        </Box.List>
      </Box>
    </Sheet>
  )
}
