import { type ByteClass, byteClassOf } from '#shared/text/byte-class'
import type { JobContext } from '../../../core/jobs/job'
import { readChunks } from '../../../core/jobs/readers'
import { formatAddress } from '../../disassembly'
import { DEFAULT_STYLES, type DumpStyle, layOutRow, type RowLayout } from './xxd-layout'

export interface DumpOptions {
  /** The address of the input's first byte. A negative address is shown as an unsigned 64-bit number. */
  readonly base: number
  readonly colour: boolean
  readonly style?: DumpStyle
}

/** Prints the digits and the text of a row into `text` at `start`, and returns where they end. */
type RowPrinter = (text: Buffer, start: number, bytes: Uint8Array) => number

/** Room for the longest address, the code that resets the colour, and the line's end. */
const MAX_MARGIN_BYTES = 32
const DIGITS = Buffer.from('0123456789abcdef')
const [NEWLINE, SPACE, DOT] = [0x0a, 0x20, 0x2e]
const RESET = '\x1b[0m'
const BYTE_CLASS_COLOURS: Record<ByteClass, string> = {
  zero: '\x1b[90m',
  printable: '\x1b[36m',
  space: '\x1b[32m',
  control: '\x1b[35m',
  high: '\x1b[33m',
}

/** Writes what `xxd` prints. */
export async function writeXxd(
  context: JobContext,
  { base, colour, style = DEFAULT_STYLES.hex }: DumpOptions,
): Promise<void> {
  const { columns } = style
  const layout = layOutRow(style)
  const printRow = colour ? colourRowPrinter(layout) : plainRowPrinter(layout)
  // Each byte may change the colour twice: for its digits, and for its character.
  const maxColourBytes = colour ? 2 * columns * BYTE_CLASS_COLOURS.zero.length : 0
  const maxLineBytes = layout.textStart + columns + maxColourBytes + MAX_MARGIN_BYTES
  const chunkSize = Math.ceil(context.chunkSize / columns) * columns
  const text = Buffer.alloc((chunkSize / columns) * maxLineBytes)
  let address = base
  for (const chunk of readChunks({ ...context, chunkSize })) {
    let length = 0
    for (let start = 0; start < chunk.length; start += columns, address += columns) {
      length = print(text, length, `${formatAddress(address).padStart(8, '0')}: `)
      length = printRow(text, length, chunk.subarray(start, start + columns))
      text[length++] = NEWLINE
    }
    await context.sink.write(text.subarray(0, length))
  }
}

function plainRowPrinter({ digitsPerByte, digitStarts, textStart }: RowLayout): RowPrinter {
  return (text, start, bytes) => {
    for (let index = start; index < start + textStart; index++) text[index] = SPACE
    for (let column = 0; column < bytes.length; column++) {
      const byte = bytes[column]!
      const digitStart = start + digitStarts[column]!
      if (digitsPerByte === 2) {
        text[digitStart] = DIGITS[byte >> 4]!
        text[digitStart + 1] = DIGITS[byte & 15]!
      } else {
        for (let bit = 0; bit < 8; bit++) text[digitStart + bit] = DIGITS[(byte >> (7 - bit)) & 1]!
      }
      text[start + textStart + column] = byte >= SPACE && byte < 0x7f ? byte : DOT
    }
    return start + textStart + bytes.length
  }
}

/** Prints the plain row, with a colour code wherever a byte of another class starts. */
function colourRowPrinter(layout: RowLayout): RowPrinter {
  const { digitStarts, textStart } = layout
  const printPlainRow = plainRowPrinter(layout)
  const plainRow = Buffer.alloc(textStart + digitStarts.length)
  // For each character of a row, the column that starts there, or -1.
  const columnAt = Int16Array.from(plainRow, (_, index) =>
    index < textStart ? digitStarts.indexOf(index) : index - textStart,
  )
  return (text, start, bytes) => {
    const plainLength = printPlainRow(plainRow, 0, bytes)
    let end = start
    let currentColour = RESET
    for (let index = 0; index < plainLength; index++) {
      const column = columnAt[index]!
      if (column >= 0 && column < bytes.length) {
        const colour = BYTE_CLASS_COLOURS[byteClassOf(bytes[column]!)]
        if (colour !== currentColour) end = print(text, end, (currentColour = colour))
      }
      text[end++] = plainRow[index]!
    }
    return print(text, end, RESET)
  }
}

/** Copies an ASCII string into `text` at `start`, and returns where it ends. */
function print(text: Buffer, start: number, string: string): number {
  for (let index = 0; index < string.length; index++) text[start + index] = string.charCodeAt(index)
  return start + string.length
}
