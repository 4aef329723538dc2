import { type ReactNode, useState } from 'react'
import { LONGEST_PATTERN } from '#shared/api'
import { parseBytes } from '#shared/bytes/parse'
import { UserError } from '#shared/errors'
import { formatCount, formatHex, formatSize } from '#shared/format'
import { Field, read } from '../ui/Field'
import { Segmented } from '../ui/Segmented'

/** Each stands for a prefix. Hex needs none, so there any other can be typed. */
const KINDS = [
  ['', 'Hex'],
  ['text:', 'UTF-8'],
  ['utf16le:', 'UTF-16 LE'],
  ['base64:', 'Base64'],
] as const
const PREVIEW_BYTES = 12

function parsePattern(text: string): Uint8Array {
  const bytes = parseBytes(text)
  if (bytes.length === 0) throw new UserError('A pattern needs at least one byte.')
  if (bytes.length > LONGEST_PATTERN)
    throw new UserError(`A pattern has at most ${formatSize(LONGEST_PATTERN)}.`)
  return bytes
}

function describe(bytes: Uint8Array): string {
  return `${formatCount(bytes.length, 'byte')}: ${formatHex(bytes.subarray(0, PREVIEW_BYTES))}${bytes.length > PREVIEW_BYTES ? ' …' : ''}`
}

/** A field for a repeating pattern of bytes, and the bytes that it holds, if it is valid. */
export function usePattern(): readonly [Uint8Array | undefined, ReactNode] {
  const [prefix, setPrefix] = useState<string>('')
  const [text, setText] = useState('00')
  const reading = text === '' ? {} : read(prefix + text, parsePattern)
  const heading = (
    <header>
      <span className="dim">Pattern</span>
      <Segmented<string> label="The pattern is" options={KINDS} value={prefix} onChange={setPrefix} />
    </header>
  )
  const placeholder = prefix === '' ? 'DE AD, or u32le:0x1234' : ''
  return [
    reading.value,
    <Field
      key="pattern"
      label="Pattern"
      {...{ heading, placeholder, text, reading, describe }}
      onChange={setText}
    />,
  ]
}
