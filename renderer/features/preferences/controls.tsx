import { type ChangeEvent, type ReactNode, useId, useState } from 'react'
import { messageOf } from '#shared/errors'
import type { Settings } from '#shared/protocol/settings'
import { useSettings } from '../../core/store/workspace'
import { Segmented } from '../../core/ui/Segmented'
import { changeSettings, type PreferenceRow } from './section'

// The controls that are bound to one setting each.

type Control = PreferenceRow['control']
type SwitchName = { [Name in keyof Settings]: Settings[Name] extends boolean ? Name : never }[keyof Settings]

interface TextFormat<Value> {
  readonly placeholder?: string
  readonly format: (value: Value) => string
  /** Throws if the text is not valid. */
  readonly parse: (text: string) => Value
}

interface Draft<Value> {
  readonly text: string
  readonly problem?: string
  /** The setting before the typing began. It stands for as long as the text is not valid. */
  readonly before: Value
}

export function switchOf(name: SwitchName): Control {
  function Switch({ label }: { readonly label: string }): ReactNode {
    const onChange = (event: ChangeEvent<HTMLInputElement>): void =>
      changeSettings({ [name]: event.target.checked })
    return (
      <span className="check">
        <input type="checkbox" aria-label={label} checked={useSettings()[name]} onChange={onChange} />
      </span>
    )
  }
  return (label) => <Switch label={label} />
}

export function choiceOf<Name extends keyof Settings>(
  name: Name,
  options: readonly (readonly [Settings[Name], string])[],
): Control {
  function Choice({ label }: { readonly label: string }): ReactNode {
    const value = useSettings()[name]
    return (
      <Segmented {...{ label, options, value }} onChange={(chosen) => changeSettings({ [name]: chosen })} />
    )
  }
  return (label) => <Choice label={label} />
}

/** Each valid text is stored as it is typed, so closing the page loses nothing. */
export function textOf<Name extends keyof Settings>(
  name: Name,
  { placeholder, format, parse }: TextFormat<Settings[Name]>,
): Control {
  function Text({ label }: { readonly label: string }): ReactNode {
    const id = useId()
    const value = useSettings()[name]
    const [draft, setDraft] = useState<Draft<Settings[Name]>>()
    const onChange = ({ target: { value: text } }: ChangeEvent<HTMLInputElement>): void => {
      const before = draft ? draft.before : value
      try {
        changeSettings({ [name]: parse(text.trim()) })
        setDraft({ text, before })
      } catch (error) {
        changeSettings({ [name]: before })
        setDraft({ text, before, problem: messageOf(error) })
      }
    }
    return (
      <div className="field">
        <input
          aria-label={label}
          aria-invalid={draft?.problem !== undefined}
          aria-describedby={id}
          placeholder={placeholder}
          spellCheck={false}
          value={draft?.text ?? format(value)}
          onChange={onChange}
          onBlur={() => setDraft(undefined)}
        />
        <output id={id}>{draft?.problem}</output>
      </div>
    )
  }
  return (label) => <Text label={label} />
}
