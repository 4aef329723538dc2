import type { Platform } from '#shared/protocol/bridge'
import type { Settings } from '#shared/protocol/settings'
import { appendUnder } from '#shared/tables'
import { type Command, keysOf } from './command'

/** The keys that the user has chosen, under each command's name. An empty list takes a command's keys away. */
export type Rebindings = Settings['shortcuts']

const KEY =
  /(?:^|\+)(?:[!-~]|Plus|Space|Tab|Enter|Backspace|Delete|Insert|Home|End|PageUp|PageDown|Left|Right|Up|Down|F\d\d?)$/
const FUNCTION_KEY = /(?:^|\+)F\d\d?$/
const COMMAND_MODIFIER = /^(?:Cmd|Ctrl|Alt)\+/
/** The grid has these before any command does. */
const GRID_CHORD = /^(?:Cmd|Ctrl)\+(?:Shift\+)?(?:Home|End)$/

/** No two commands have the same. Rebindings are stored under it, so renaming a command needs a migration. */
export function nameOfCommand({ fullTitle, title }: Command): string {
  return fullTitle ?? title
}

/** Why a key press cannot be a shortcut, if it cannot. */
export function problemWithChord(chord: string): string | undefined {
  if (!KEY.test(chord)) return `${chord} cannot be a shortcut.`
  if (GRID_CHORD.test(chord)) return `${chord} moves the cursor.`
  if (COMMAND_MODIFIER.test(chord) || FUNCTION_KEY.test(chord)) return undefined
  return `${chord} is needed for typing and moving. Add a modifier other than Shift.`
}

export function boundKeysOf(command: Command, rebindings: Rebindings, platform: Platform): readonly string[] {
  const name = nameOfCommand(command)
  if (!Object.hasOwn(rebindings, name)) return keysOf(command, platform)
  return rebindings[name]!.filter((chord) => problemWithChord(chord) === undefined)
}

/** The commands that have each shortcut. Those that the user has rebound come first. */
export function commandsByChord(
  commands: readonly Command[],
  rebindings: Rebindings,
  platform: Platform,
): Map<string, Command[]> {
  const rankOf = (command: Command): number => Number(!Object.hasOwn(rebindings, nameOfCommand(command)))
  const byChord = new Map<string, Command[]>()
  for (const command of commands.toSorted((a, b) => rankOf(a) - rankOf(b)))
    for (const chord of boundKeysOf(command, rebindings, platform)) appendUnder(byChord, chord, command)
  return byChord
}

/** Of the commands that have one shortcut, those that it runs. Any others are in conflict with them. */
export function winnersOf(commands: readonly Command[]): Command[] {
  return commands[0]?.sharesKeys ? commands.filter(({ sharesKeys }) => sharesKeys) : commands.slice(0, 1)
}
