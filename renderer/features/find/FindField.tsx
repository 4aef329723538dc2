import { FolderOpen } from 'lucide-react'
import { type ReactNode, useMemo } from 'react'
import { api } from '../../core/bridge/connection'
import type { BytesInput } from '../../core/fields/bytes-input'
import { Field } from '../../core/ui/Field'
import { IconButton } from '../../core/ui/IconButton'
import { parsePatternInput } from './search-input'

const KINDS: readonly { kind: string; title: string; example?: string }[] = [
  { kind: '', title: 'Hex', example: 'DE AD ?? 01' },
  { kind: 'text:', title: 'Text' },
  { kind: 'utf16le:', title: 'UTF-16 LE' },
  { kind: 'utf16be:', title: 'UTF-16 BE' },
  { kind: 'latin1:', title: 'Latin-1' },
  { kind: 'regex:', title: 'Regex', example: '\\x7fELF[\\x01\\x02]' },
  { kind: 'base64:', title: 'Base64' },
  { kind: 'file:', title: 'File', example: 'Its path' },
  { kind: 'number:', title: 'Any integer', example: '1234' },
]
const WIDE_NUMBERS = ['u16', 'i16', 'u32', 'i32', 'u64', 'i64', 'f32', 'f64']
const NUMBERS = ['u8', 'i8', ...WIDE_NUMBERS.flatMap((name) => [`${name}le`, `${name}be`])]

interface Props {
  readonly label: string
  /** What it means to leave it blank. */
  readonly whenBlank?: string
  readonly typed: BytesInput
  readonly onChange: (typed: BytesInput) => void
}

/** Like a BytesField, and it knows the forms that only a search has. */
export function FindField({ label, whenBlank, typed, onChange }: Props): ReactNode {
  const parsed = useMemo(() => parsePatternInput(typed), [typed])
  const browse = async (): Promise<void> => {
    const text = await api.choosePath()
    if (text !== undefined) onChange({ ...typed, text })
  }

  const heading = (
    <div className="heading">
      <span className="dim">{label}</span>
      <span className="spacer" />
      {typed.kind === 'file:' && <IconButton label="Choose a file" icon={FolderOpen} onClick={browse} />}
      <select
        aria-label={`Kind of ${label}`}
        value={typed.kind}
        onChange={(event) => onChange({ ...typed, kind: event.target.value })}
      >
        {KINDS.map(({ kind, title }) => (
          <option key={kind} value={kind}>
            {title}
          </option>
        ))}
        <optgroup label="Number">
          {NUMBERS.map((name) => (
            <option key={name} value={`${name}:`}>
              {name}
            </option>
          ))}
        </optgroup>
      </select>
    </div>
  )
  return (
    <Field
      {...{ label, heading, parsed }}
      placeholder={whenBlank ?? KINDS.find(({ kind }) => kind === typed.kind)?.example ?? ''}
      text={typed.text}
      onChange={(text) => onChange({ ...typed, text })}
      describe={({ summary }) => summary}
    />
  )
}
