import { type Command, Option } from 'commander'
import { DEFAULT_STYLES, type DumpStyle } from '#engine/features/formats/write/xxd-layout'
import { UserError } from '#shared/errors'
import { parseLength } from '#shared/position/parse'
import { printError } from '../terminal/terminal'

export interface DumpStyleFlags {
  readonly columns?: string
  readonly group?: string
  readonly littleEndian?: boolean
  readonly bits?: boolean
}

const MAX_COLUMNS = 256
const COLUMNS_TAKES = `a whole number from 1 to ${MAX_COLUMNS}, or 0 for the default`
const GROUP_TAKES = 'a whole number of bytes, or 0 for the whole row'

export function withDumpStyle(command: Command): Command {
  return command
    .option('--columns <count>', `bytes in a row, up to ${MAX_COLUMNS} (default: 16; 6 with --bits)`)
    .option(
      '--group <count>',
      'bytes in a group, or 0 for the whole row (default: 2; 4 with --little-endian; 1 with --bits)',
    )
    .option('--little-endian', 'show each group as a little-endian number; its size must be a power of 2')
    .addOption(new Option('--bits', 'show binary digits, not hex').conflicts('littleEndian'))
}

/** Reads the flags by xxd's rules. It warns if they ask for rows that xxd scrambles. */
export function readDumpStyle(flags: DumpStyleFlags): DumpStyle {
  const notation = flags.bits ? 'bits' : flags.littleEndian ? 'little-endian' : 'hex'
  const defaults = DEFAULT_STYLES[notation]
  const columns = readCount('columns', flags.columns, COLUMNS_TAKES, MAX_COLUMNS) || defaults.columns
  const group = readCount('group', flags.group, GROUP_TAKES, Infinity) ?? defaults.groupSize
  const isWholeRow = group === 0 || group > columns
  const groupSize = isWholeRow ? columns : group
  if (flags.littleEndian && !Number.isInteger(Math.log2(groupSize))) {
    if (!isWholeRow)
      throw new UserError(`--group takes a power of 2 with --little-endian, such as 4 or 8, not ${group}.`)
    printError(
      `As in xxd, a little-endian group of ${columns} bytes comes out scrambled. ` +
        `Give a --group that is a power of 2, and less than ${columns}.`,
    )
  }
  return { notation, columns, groupSize }
}

/** `takes` describes the flag's valid values, for the error. */
function readCount(flag: string, text: string | undefined, takes: string, max: number): number | undefined {
  if (text === undefined) return undefined
  const message = `--${flag} takes ${takes}, not “${text}”.`
  let count: number
  try {
    count = parseLength(text, { size: 0 })
  } catch (error) {
    throw new UserError(message, { cause: error })
  }
  if (count > max) throw new UserError(message)
  return count
}
