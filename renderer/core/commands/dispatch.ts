import { appendUnder } from '#shared/tables'
import { bridge } from '../bridge/connection'
import { endTypingRun } from '../grid/typing'
import { isFocusIn, isInTextField } from '../ui/focus'
import { enqueue } from '../ui/input-queue'
import { chordOf } from './chord'
import { type Command, commandsIn, isEnabled, keysOf } from './command'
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

/** As the platform writes them. */
export function shortcutsOf(command: Command): string[] {
  const symbolsOf = (chord: string): string =>
    chord.replace(/(\w+)\+/g, (whole, key: string) => MAC_SYMBOLS[key] ?? whole)
  return keysOf(command, bridge).map((chord) => (bridge.isMac ? symbolsOf(chord) : chord))
}

export function shortcutOf(command: Command): string | undefined {
  return shortcutsOf(command)[0]
}

export function listenForShortcuts(): void {
  const byChord = new Map<string, Command[]>()
  for (const command of commandsIn(menuBar.items))
    for (const chord of keysOf(command, bridge)) appendUnder(byChord, chord, command)

  addEventListener('keydown', (event) => {
    const commands = byChord.get(chordOf(event)) ?? []
    const [command] = commands
    if (!command || event.defaultPrevented) return
    const isForField = command.alsoInTextFields === true || command.keyScope !== undefined
    if (isForField && isInTextField()) return
    if (!(bridge.isBrowser && command.readsClipboard)) event.preventDefault()
    if (isFocusIn('.sheet') || (command.keyScope === 'in-grid' && !isFocusIn('.grid'))) return
    for (const own of commands) runCommand(own)
  })
}
