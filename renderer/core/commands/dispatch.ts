import type { WorkspaceState } from '#shared/protocol/state'
import { bridge } from '../bridge/connection'
import { endTypingRun } from '../grid/typing'
import { useWorkspace } from '../store/workspace'
import { isFocusIn, isInTextField } from '../ui/focus'
import { enqueue } from '../ui/input-queue'
import { boundKeysOf, commandsByChord, winnersOf } from './bindings'
import { chordOf } from './chord'
import { type Command, commandsIn, isEnabled } from './command'
import { useCommandContext } from './context'
import { menuBar } from './menu-bar'

const MAC_SYMBOLS: Partial<Record<string, string>> = { Cmd: '⌘', Ctrl: '⌃', Alt: '⌥', Shift: '⇧' }

/** Whether a command is enabled depends on what the keys before it did, so it waits for them. */
export function runCommand(command: Command): void {
  enqueue(() => {
    endTypingRun()
    return isEnabled(command, useCommandContext.getState()) && command.run()
  })
}

/** As the platform writes it. */
export function spellChord(chord: string): string {
  return bridge.isMac ? chord.replace(/(\w+)\+/g, (whole, key: string) => MAC_SYMBOLS[key] ?? whole) : chord
}

export function shortcutsOf(command: Command): string[] {
  return boundKeysOf(command, useWorkspace.getState().settings.shortcuts, bridge).map(spellChord)
}

/** The shortcut to show for a command. */
export function useShortcut(command: Command): string | undefined {
  useWorkspace(({ settings }) => settings.shortcuts)
  return shortcutsOf(command)[0]
}

export function listenForShortcuts(): void {
  const bind = ({ settings }: WorkspaceState): Map<string, Command[]> =>
    commandsByChord(commandsIn(menuBar.items), settings.shortcuts, bridge)
  let byChord = bind(useWorkspace.getState())
  useWorkspace.subscribe((state, before) => {
    if (state.settings.shortcuts !== before.settings.shortcuts) byChord = bind(state)
  })

  addEventListener('keydown', (event) => {
    const commands = winnersOf(byChord.get(chordOf(event)) ?? [])
    const [command] = commands
    if (!command || event.defaultPrevented) return
    const isForField = command.alsoInTextFields === true || command.keyScope !== undefined
    if (isForField && isInTextField()) return
    if (!(bridge.isBrowser && command.readsClipboard)) event.preventDefault()
    if (isFocusIn('.sheet') || (command.keyScope === 'in-grid' && !isFocusIn('.grid'))) return
    for (const own of commands) runCommand(own)
  })
}
