import type { Platform } from '#shared/protocol/bridge'
import type { CommandContext } from './context'

export type Condition = (context: CommandContext) => boolean

/** If it returns a promise, later keys and commands wait for that. */
export type Action = () => unknown

export interface Command {
  readonly title: string
  /** The title where no menu gives it context. */
  readonly fullTitle?: string
  /** The first is the one shown. `Mod` is Cmd on macOS, and Ctrl elsewhere. */
  readonly keys?: readonly string[]
  /** Instead of `keys`, where macOS has other habits. */
  readonly macKeys?: readonly string[]
  /** Instead of either, where browsers keep the usual ones. `Spare` is Ctrl on macOS, and Alt elsewhere. */
  readonly browserKeys?: readonly string[]
  /** Another command has the same keys, and is never enabled at the same time. */
  readonly sharesKeys?: boolean
  /** Text fields have this command too, as they have Undo. While one has the focus, the keys are left to it. */
  readonly alsoInTextFields?: boolean
  /** Limits where its keys act, if they would do harm elsewhere. In a sheet, no command's keys act. */
  readonly keyScope?: 'in-grid' | 'outside-fields'
  /** A browser hands over the clipboard only as part of its own response to the keys. */
  readonly readsClipboard?: boolean
  /** It comes and goes, as a recent file does, so it cannot be given a shortcut. */
  readonly isTransient?: boolean
  readonly when?: Condition
  readonly checked?: Condition
  readonly run: Action
}

export type MenuItem = Command | Menu

/** The items between two separators. */
export type MenuGroup = readonly MenuItem[]

/** Commands by name, so that a button or a menu can pick one out. */
export type Commands = Readonly<Record<string, Command>>

export interface Menu {
  readonly title: string
  /** Exactly one of its commands is checked at any time. */
  readonly isChoice?: boolean
  /** Is asked whenever the menu is drawn, since some rows come and go. */
  readonly groups: () => readonly MenuGroup[]
}

/** In the order of the menus, and each once. */
export function commandsIn(items: readonly MenuItem[]): Command[] {
  const all = items.flatMap((item) => ('run' in item ? item : commandsIn(item.groups().flat())))
  return [...new Set(all)]
}

export function isEnabled(item: MenuItem, context: CommandContext): boolean {
  if (!('run' in item)) return commandsIn([item]).some((command) => isEnabled(command, context))
  if (context.workspace.question) return false
  return (item.alsoInTextFields === true && context.isInTextField) || (item.when?.(context) ?? true)
}

export function keysOf(
  { keys = [], macKeys, browserKeys }: Command,
  { isMac, isBrowser }: Platform,
): string[] {
  const chords = (isBrowser && browserKeys) || (isMac && macKeys) || keys
  return chords.map((chord) =>
    chord.replace('Mod', isMac ? 'Cmd' : 'Ctrl').replace('Spare', isMac ? 'Ctrl' : 'Alt'),
  )
}
