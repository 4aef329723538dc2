import { FolderOpen } from 'lucide-react'
import { type ReactNode, useMemo, useState } from 'react'
import type { Codec } from '#shared/text/encodings/codec'
import { api } from '../bridge/connection'
import { Field } from '../ui/Field'
import { IconButton } from '../ui/IconButton'
import { BLANK, type BytesInput, type BytesInputKind, parseBytesInput } from './bytes-input'
import { useInputCodec } from './use-input-codec'

const KINDS: readonly { kind: string; title: string; example?: string; only?: readonly BytesInputKind[] }[] =
  [
    { kind: '', title: 'Hex', example: 'DE AD 01' },
    { kind: 'text:', title: 'Text' },
    { kind: 'utf16le:', title: 'UTF-16 LE' },
    { kind: 'utf16be:', title: 'UTF-16 BE' },
    { kind: 'latin1:', title: 'Latin-1' },
    { kind: 'regex:', title: 'Regex', example: '\\x7fELF[\\x01\\x02]', only: ['pattern'] },
    { kind: 'base64:', title: 'Base64' },
    { kind: 'file:', title: 'File', example: 'Its path', only: ['bytes', 'pattern', 'replacement'] },
    { kind: 'number:', title: 'Any integer', example: '1234', only: ['pattern'] },
  ]
const WIDE_NUMBERS = ['u16', 'i16', 'u32', 'i32', 'u64', 'i64', 'f32', 'f64']
const NUMBERS = ['u8', 'i8', ...WIDE_NUMBERS.flatMap((name) => [`${name}le`, `${name}be`])]

interface Props {
  readonly label: string
  readonly accepting: BytesInputKind
  /** What it means to leave it blank. */
  readonly whenBlank?: string
  readonly typed: BytesInput
  readonly onChange: (typed: BytesInput) => void
}

/** A field for bytes or a pattern, with a picker for their kind. */
export function BytesField({ label, accepting, whenBlank, typed, onChange }: Props): ReactNode {
  const codec = useInputCodec()
  const parsed = useMemo(() => parseBytesInput(typed, accepting, codec), [typed, accepting, codec])
  const kinds = KINDS.filter(({ only }) => only?.includes(accepting) ?? true)
  const example =
    typed.kind === '' && accepting === 'pattern'
      ? 'DE AD ?? 01'
      : kinds.find(({ kind }) => kind === typed.kind)?.example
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
        {kinds.map(({ kind, title }) => (
          <option key={kind} value={kind}>
            {kind === 'text:' ? `${title} (${codec.title})` : title}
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
      placeholder={whenBlank ?? example ?? ''}
      text={typed.text}
      onChange={(text) => onChange({ ...typed, text })}
      describe={({ summary }) => summary}
    />
  )
}

interface BytesFieldState {
  /** As it would be on the command line. Undefined while the field is blank or wrong. */
  readonly source: string | undefined
  /** What `text:` is read in. */
  readonly codec: Codec
  readonly field: ReactNode
}

/** A BytesField that holds its own text. */
export function useBytesField(props: Omit<Props, 'typed' | 'onChange'>, text = ''): BytesFieldState {
  const [typed, setTyped] = useState({ ...BLANK, text })
  const codec = useInputCodec()
  const { value } = parseBytesInput(typed, props.accepting, codec)
  return {
    source: value?.source,
    codec,
    field: <BytesField {...props} typed={typed} onChange={setTyped} />,
  }
}
