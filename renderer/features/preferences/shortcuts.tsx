import { RotateCcw } from 'lucide-react'
import { type ReactNode, useEffect, useEffectEvent, useState } from 'react'
import { bridge } from '../../core/bridge/connection'
import {
  boundKeysOf,
  commandsByChord,
  nameOfCommand,
  problemWithChord,
  type Rebindings,
  winnersOf,
} from '../../core/commands/bindings'
import { chordOf } from '../../core/commands/chord'
import { type Command, commandsIn, keysOf } from '../../core/commands/command'
import { spellChord } from '../../core/commands/dispatch'
import { menuBar } from '../../core/commands/menu-bar'
import { IconButton } from '../../core/ui/IconButton'
import { changeSettings, type PreferenceRow, type Section } from './section'

const MODIFIER_KEYS = ['Control', 'Shift', 'Alt', 'AltGraph', 'Meta']

/** A row for each command. Those that have a shortcut by default come first. */
export function shortcutSection(rebindings: Rebindings): Section {
  const commands = commandsIn(menuBar.items).filter(({ isTransient }) => !isTransient)
  const byChord = commandsByChord(commands, rebindings, bridge)
  const rankOf = (command: Command): number => Number(keysOf(command, bridge).length === 0)
  const rows = commands
    .toSorted((a, b) => rankOf(a) - rankOf(b))
    .map((command): PreferenceRow => {
      const keys = boundKeysOf(command, rebindings, bridge)
      const conflicts = keys.flatMap((chord) => conflictsOf(command, chord, byChord.get(chord)!))
      return {
        label: nameOfCommand(command),
        keywords: `keyboard keys ${keys.join(' ')} ${conflicts.length > 0 ? 'conflicts' : ''}`,
        control: () => <Shortcut {...{ command, rebindings, conflicts }} />,
      }
    })
  return { title: 'Shortcuts', rows }
}

function conflictsOf(command: Command, chord: string, sharers: readonly Command[]): string[] {
  const winners = winnersOf(sharers)
  return winners.includes(command)
    ? sharers
        .filter((other) => !winners.includes(other))
        .map((other) => `Conflict: it takes ${spellChord(chord)} from ${nameOfCommand(other)}`)
    : [`Conflict: ${spellChord(chord)} runs ${nameOfCommand(winners[0]!)}`]
}

interface Props {
  readonly command: Command
  readonly rebindings: Rebindings
  readonly conflicts: readonly string[]
}

/** Pressing its button takes the next key press as the command's shortcut. */
function Shortcut({ command, rebindings, conflicts }: Props): ReactNode {
  const [prompt, setPrompt] = useState<string>()
  const name = nameOfCommand(command)
  const { [name]: own, ...others } = rebindings
  const keys = boundKeysOf(command, rebindings, bridge).map(spellChord)

  const record = useEffectEvent((event: KeyboardEvent): void => {
    const chord = chordOf(event)
    if (MODIFIER_KEYS.includes(event.key) || chord === 'Tab' || chord === 'Shift+Tab') return
    event.preventDefault()
    event.stopPropagation()
    const problem = chord === 'Escape' || chord === 'Backspace' ? undefined : problemWithChord(chord)
    setPrompt(problem)
    if (problem === undefined && chord !== 'Escape')
      changeSettings({ shortcuts: { ...others, [name]: chord === 'Backspace' ? [] : [chord] } })
  })
  const isRecording = prompt !== undefined
  useEffect(() => {
    // It listens before the page's shortcuts do, and before Escape can close the sheet.
    if (isRecording) addEventListener('keydown', record, true)
    return () => removeEventListener('keydown', record, true)
  }, [isRecording])

  return (
    <div className="several">
      <span className={isRecording ? 'note dim' : 'note conflict'} role="status">
        {prompt ?? conflicts.join('; ')}
      </span>
      {own && (
        <IconButton
          icon={RotateCcw}
          label={`Reset ${name}`}
          onClick={() => changeSettings({ shortcuts: others })}
        />
      )}
      <button
        type="button"
        className={isRecording ? 'button outlined pressed' : 'button outlined'}
        aria-label={`Shortcut of ${name}: ${keys.join(' or ') || 'none'}`}
        onClick={({ currentTarget }) => {
          currentTarget.focus()
          setPrompt('Press the keys. Backspace removes it, and Escape keeps it.')
        }}
        onBlur={() => setPrompt(undefined)}
      >
        {keys.slice(0, 2).join(', ') || <span className="dim">None</span>}
      </button>
    </div>
  )
}
