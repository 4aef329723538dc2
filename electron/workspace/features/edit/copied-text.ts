import type { Column } from '#shared/protocol/view-position'
import type { Range } from '#shared/range'
import { ASCII } from '#shared/text/encodings/encoding'
import { formatWords } from '#shared/values/word-lists'
import { HEX_BYTES } from '#shared/values/words'
import type { Display } from '../../core/documents/display'

/** How a copy is put on the system clipboard. */
export interface CopyFormat {
  readonly textOf: (bytes: Uint8Array) => string
  /** Names the encoding of a copy that is text, and not just bytes. */
  readonly encoding?: string | undefined
}

/** Other programs get what the column shows. A range that is not whole words is given as hex bytes. */
export function copyFormatOf(
  display: Display,
  range: Range,
  column: Column,
  isUpperCase: boolean,
): CopyFormat {
  if (column === 'text')
    return { textOf: (bytes) => display.decode(bytes), encoding: textEncodingOf(display) }
  const { size } = display.grouping
  const grouping = range.start % size === 0 && range.end % size === 0 ? display.grouping : HEX_BYTES
  const isLowered = !isUpperCase && grouping.notation === 'hex'
  return {
    textOf: (bytes) =>
      isLowered ? formatWords(bytes, grouping).toLowerCase() : formatWords(bytes, grouping),
  }
}

/** ASCII is only a way to look at bytes. */
export function textEncodingOf({ encoding }: Display): string | undefined {
  return encoding.name === ASCII.name ? undefined : encoding.name
}
