import { readRange } from '#engine/core/document/read-range'
import { sliceOfSource } from '#engine/core/document/slice'
import type { Source } from '#engine/core/file/source'
import { type Alignment, kindOf, rangeOnSide } from '#engine/features/diff/alignment'
import type { MoveIndex } from '#engine/features/diff/move-index'
import { DIFFERENCE_KINDS, type DifferenceKind } from '#shared/features/diff'
import { type Side, SIDES } from '#shared/protocol/pane'
import { lengthOf, type Range, rangeAt } from '#shared/range'
import { formatByte, formatCount, formatDigits, formatNumber, formatOffset } from '#shared/text/format'
import { printable } from '../../terminal/terminal'

const MAX_ROWS_PER_DIFFERENCE = 8
/** Each differing byte has a sign before it, so colour is never the only clue. */
const STYLES: Record<DifferenceKind | 'equal', { readonly sign: string; readonly colour: number }> = {
  equal: { sign: ' ', colour: 90 },
  changed: { sign: '~', colour: 33 },
  added: { sign: '+', colour: 32 },
  removed: { sign: '-', colour: 31 },
}

export interface TextReportOptions {
  readonly sources: readonly [Source, Source]
  readonly alignment: Alignment
  readonly moves: MoveIndex
  readonly width: number
  readonly hasColour: boolean
}

/** A summary, and then each difference as rows side by side. */
export async function* textReport(report: TextReportOptions): AsyncGenerator<string> {
  const {
    sources: [a, b],
    alignment,
    moves,
  } = report
  const names = printable(`${a.path} and ${b.path}`)
  if (alignment.count === 0) {
    yield `${names} are identical.\n`
    return
  }
  const totals = alignment.totals()
  const bytes = [
    ...DIFFERENCE_KINDS.map((kind) => `${formatNumber(totals[kind])} ${kind}`),
    ...(moves.total > 0 ? [`${formatNumber(moves.total)} moved`] : []),
  ]
  yield `${names} have ${formatCount(alignment.count, 'difference')}. Bytes: ${bytes.join(', ')}.\n`

  const digits = Math.max(8, formatDigits(Math.max(a.size, b.size), 16).length)
  const columns = [16, 8].find((count) => 2 * (digits + 4 * count + 3) + 3 <= report.width) ?? 4
  for (let index = 0; index < alignment.count; index++) {
    const cells = alignment.cellsOf(index)
    const shown = Math.min(MAX_ROWS_PER_DIFFERENCE, Math.ceil(lengthOf(cells) / columns))
    yield `\n${headingOf(report, index)}\n`
    for (let row = 0; row < shown; row++)
      yield await rowOf(report, rangeAt(cells.start + row * columns, columns), digits)
    if (shown * columns < lengthOf(cells))
      yield `… ${formatCount(lengthOf(cells) - shown * columns, 'more byte')}\n`
  }
}

function headingOf({ alignment, moves }: TextReportOptions, index: number): string {
  const hunk = alignment.hunk(index)
  const sides = SIDES.map(
    (side) =>
      `${formatOffset(rangeOnSide(hunk, side).start)} (${formatCount(lengthOf(rangeOnSide(hunk, side)), 'byte')})`,
  )
  const notes = SIDES.flatMap((side) => {
    const [move] = lengthOf(rangeOnSide(hunk, side)) > 0 ? moves.within(side, rangeOnSide(hunk, side)) : []
    return move
      ? `, ${formatCount(lengthOf(move), 'byte')} moved ${side === 0 ? 'to' : 'from'} ${formatOffset(move.other)}`
      : []
  })
  return `${kindOf(hunk)}: ${sides.join(' → ')}${notes.join('')}`
}

async function rowOf(
  { sources, alignment, hasColour }: TextReportOptions,
  cells: Range,
  digits: number,
): Promise<string> {
  const read = async (side: Side): Promise<{ address: string; values: (number | undefined)[] }> => {
    const offsets = Array.from({ length: lengthOf(cells) + 1 }, (_, index) =>
      alignment.offsetAt(side, cells.start + index),
    )
    const start = offsets[0]!
    const bytes = await readRange(sliceOfSource(sources[side]), { start, end: offsets.at(-1)! })
    const values = offsets
      .slice(1)
      .map((end, index) => (end > offsets[index]! ? bytes[end - 1 - start] : undefined))
    return {
      address: bytes.length > 0 ? formatDigits(start, 16).padStart(digits, '0') : ' '.repeat(digits),
      values,
    }
  }
  const [left, right] = [await read(0), await read(1)]
  const styles = left.values.map((own, index) => {
    const other = right.values[index]
    return STYLES[
      own === other ? 'equal' : own === undefined ? 'added' : other === undefined ? 'removed' : 'changed'
    ]
  })
  const coloured = (index: number, text: string): string =>
    hasColour ? `\x1b[${styles[index]!.colour}m${text}\x1b[0m` : text
  const halves = [left, right].map(({ address, values }) => {
    const hex = values.map((byte, index) =>
      byte === undefined ? '   ' : coloured(index, styles[index]!.sign + formatByte(byte)),
    )
    const text = values.map((byte, index) =>
      byte === undefined
        ? ' '
        : coloured(index, byte >= 0x20 && byte < 0x7f ? String.fromCharCode(byte) : '.'),
    )
    return `${address} ${hex.join('')}  ${text.join('')}`
  })
  return `${halves.join(' │ ').trimEnd()}\n`
}
