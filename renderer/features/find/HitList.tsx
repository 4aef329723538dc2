import { type ReactNode, useCallback } from 'react'
import { splitPrefix } from '#shared/bytes/parse'
import type { Hit } from '#shared/contracts/find'
import type { ScanState } from '#shared/protocol/state'
import { lengthOf, type Range } from '#shared/range'
import { type Codec, decodeBytes } from '#shared/text/encodings/codec'
import { formatHex } from '#shared/text/format'
import { NO_GLYPH } from '#shared/text/glyph'
import { goToRange } from '../../core/grid/navigation'
import type { Focus } from '../../core/grid/view'
import { useAddresses } from '../../core/store/use-addresses'
import { RowList } from '../../core/ui/RowList'
import { findApi } from './api'

/** How context is shown for a kind of pattern, and how many bytes of it come before the hit. */
interface ContextFormat {
  readonly show: (bytes: Uint8Array) => string
  /** Undefined for text in the document's encoding, where that depends on the hit. */
  readonly lead: number | undefined
}

function asText(decode: (bytes: Uint8Array) => string, lead?: number): ContextFormat {
  return { show: (bytes) => decode(bytes).replace(/[\p{C}\ufffd]/gu, NO_GLYPH), lead }
}

function inEncoding(name: string, lead: number): ContextFormat {
  const decoder = new TextDecoder(name)
  return asText((bytes) => decoder.decode(bytes), lead)
}

const AS_HEX: ContextFormat = { show: (bytes) => formatHex(bytes), lead: 2 }
const CONTEXT_FORMATS: Partial<Record<string, ContextFormat>> = {
  regex: inEncoding('utf-8', 8),
  latin1: inEncoding('latin1', 8),
  utf16le: inEncoding('utf-16le', 16),
  utf16be: inEncoding('utf-16be', 16),
}

interface Props {
  readonly focus: Focus
  readonly scan: ScanState
  /** What `text:` is read in. */
  readonly codec: Codec
  readonly current: number | undefined
}

export function HitList({ focus: { pane, document }, scan, codec, current }: Props): ReactNode {
  const addressOf = useAddresses(document)
  const { kind } = splitPrefix(scan.query)
  const format =
    kind === 'text' ? asText((bytes) => decodeBytes(codec, bytes)) : (CONTEXT_FORMATS[kind] ?? AS_HEX)
  const read = useCallback(
    (rowRange: Range) => scan && findApi.readHits({ pane, rows: rowRange }),
    [pane, scan],
  )
  return (
    <RowList<Hit>
      label="Hits"
      rowClass="found hit mono"
      total={scan.count}
      current={current}
      read={read}
      onSelect={({ range }) => goToRange(pane, range)}
    >
      {({ range, before, textLead, onward }) => (
        <>
          <span className="dim">{addressOf(range.start)}</span>
          <span className={format === AS_HEX ? 'context hex' : 'context'}>
            <span>
              {format.show(before.subarray(Math.max(0, before.length - (format.lead ?? textLead))))}
            </span>
            <mark>{format.show(onward.subarray(0, lengthOf(range)))}</mark>
            <span>{format.show(onward.subarray(lengthOf(range)))}</span>
          </span>
        </>
      )}
    </RowList>
  )
}
