import type { ReactNode } from 'react'
import { lengthOf } from '#shared/range'
import { formatCount } from '#shared/text/format'
import { NO_GLYPH } from '#shared/text/glyph'
import { useAddresses } from '../store/use-addresses'
import { useDebounced } from '../ui/use-debounced'
import { cursorOf } from './selection'
import type { Span, SpanReaders } from './spans'
import type { Focus } from './view'

interface Props {
  readonly focus: Focus
  /** The cursor's cell. Undefined until it has been fetched. */
  readonly cell: number | undefined
  readonly spans: SpanReaders
}

/** Tells a screen reader where the cursor has come to rest, and what is there. */
export function ScreenReaderCursor({ focus: { document, selection, range }, cell, spans }: Props): ReactNode {
  const offset = cursorOf(selection)
  const glyph = cell !== undefined && spans.text(cell).text
  const parts = [
    useAddresses(document)(offset),
    offset === document.size ? 'the end' : cell !== undefined && describeWord(spans.hex(cell)),
    glyph !== NO_GLYPH && glyph,
    lengthOf(range) > 0 && `${formatCount(lengthOf(range), 'byte')} selected`,
  ]
  return (
    <div className="unseen" role="status" aria-label="Cursor">
      {useDebounced(parts.filter(Boolean).join(', '))}
    </div>
  )
}

function describeWord(span: Span): string {
  if (span.text.trim() === '') return 'a gap'
  return `${lengthOf(span) > 1 ? 'word' : 'byte'} ${span.text}`
}
