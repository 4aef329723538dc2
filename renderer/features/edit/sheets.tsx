import { type ReactNode, useState } from 'react'
import { parseBytes } from '#shared/bytes/parse'
import { parseLength } from '#shared/position/parse'
import { lengthOf, type Range, rangeAt } from '#shared/range'
import { formatCount, formatOffset, formatSize } from '#shared/text/format'
import { useBytesField } from '../../core/fields/BytesField'
import { useRadix } from '../../core/fields/position'
import { enqueueOnFocus } from '../../core/grid/focus-actions'
import { selectResult } from '../../core/grid/navigation'
import type { Focus } from '../../core/grid/view'
import { Field, parseField } from '../../core/ui/Field'
import { FormSheet } from '../../core/ui/Sheet'
import { editApi } from './api'

interface Props {
  readonly focus: Focus
}

interface Fill {
  readonly range: Range
  readonly pattern: Uint8Array
  readonly length: number
}

function fill({ range, pattern, length }: Fill): void {
  enqueueOnFocus((focus) => selectResult(focus, editApi.fill({ pane: focus.pane, range, pattern, length })))
}

function usePattern(): readonly [Uint8Array | undefined, ReactNode] {
  const { source, codec, field } = useBytesField({ label: 'Pattern', accepting: 'inline' }, '00')
  return [source === undefined ? undefined : parseBytes(source, codec), field]
}

function describeLength(length: number): string {
  return `${formatCount(length, 'byte')} = ${formatOffset(length)}`
}

export function InsertBytesSheet({ focus: { document, range } }: Props): ReactNode {
  const [radix, radixSwitch] = useRadix()
  const [text, setText] = useState('')
  const [pattern, patternField] = usePattern()
  const parsed = parseField(text, () => parseLength(text, { size: document.size, radix }))
  const length = parsed.value
  return (
    <FormSheet
      title={`Insert Bytes at ${formatOffset(document.base + range.start)}`}
      action="Insert"
      accessory={radixSwitch}
      value={
        pattern && length !== undefined ? { range: rangeAt(range.start, 0), pattern, length } : undefined
      }
      onSubmit={fill}
    >
      <Field
        label="Count"
        placeholder="0x10, 4K, 100GB"
        text={text}
        onChange={setText}
        parsed={parsed}
        describe={describeLength}
      />
      {patternField}
    </FormSheet>
  )
}

export function FillSheet({ focus: { range } }: Props): ReactNode {
  const [pattern, patternField] = usePattern()
  return (
    <FormSheet
      title={`Fill ${formatSize(lengthOf(range))}`}
      action="Fill"
      value={pattern && { range, pattern, length: lengthOf(range) }}
      onSubmit={fill}
    >
      {patternField}
    </FormSheet>
  )
}

export function ResizeSheet({
  focus: {
    document: { size },
  },
}: Props): ReactNode {
  const [radix, radixSwitch] = useRadix()
  const [text, setText] = useState(formatOffset(size, radix))
  const [pattern, patternField] = usePattern()
  const parsed = parseField(text, () => parseLength(text, { size, radix }))
  const wanted = parsed.value
  const describe = (length: number): string =>
    describeLength(length) +
    (length === size ? '' : `, ${formatSize(Math.abs(length - size))} ${length > size ? 'more' : 'less'}`)
  return (
    <FormSheet
      title="Resize"
      action="Resize"
      accessory={radixSwitch}
      value={
        pattern && wanted !== undefined
          ? {
              range: { start: Math.min(size, wanted), end: size },
              pattern,
              length: Math.max(0, wanted - size),
            }
          : undefined
      }
      onSubmit={fill}
    >
      <Field
        label="New size"
        placeholder="1 MiB, end + 0x10"
        text={text}
        onChange={setText}
        parsed={parsed}
        describe={describe}
      />
      {(wanted ?? size) > size && patternField}
    </FormSheet>
  )
}
