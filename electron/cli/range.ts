import { type Command, Option } from 'commander'
import { messageOf, UserError } from '#shared/errors'
import { parseLength, parsePosition } from '#shared/position/parse'
import type { Range } from '#shared/range'

export interface RangeFlags {
  readonly from?: string
  readonly to?: string
  readonly length?: string
}

export const POSITION_HELP = `
A position is decimal (1432), hex (0x598), a size (4K, 1.5MiB, 2GB), a distance from
the end (-44), or arithmetic on these and the file's size ('(end - 54) / 2').`

export function withRange(command: Command): Command {
  return command
    .option('--from <position>', 'where the range starts (default: 0)')
    .option('--to <position>', "where it ends, excluded (default: the file's end)")
    .addOption(new Option('--length <position>', 'how long it is').conflicts('to'))
    .addHelpText('after', POSITION_HELP)
}

/** The range as it was typed, which may lie outside the file. */
export function rangeFrom(flags: RangeFlags, size: number): Range {
  const start = readFlag('from', flags.from, (text) => parsePosition(text, { size })) ?? 0
  const length = readFlag('length', flags.length, (text) => parseLength(text, { size }))
  const end = readFlag('to', flags.to, (text) => parsePosition(text, { size }))
  return { start, end: end ?? (length === undefined ? Math.max(start, size) : start + length) }
}

/** How much of a file a range needs, or Infinity if that depends on its size. */
export function reachOf(flags: RangeFlags): number {
  const typed = [flags.from, flags.to, flags.length].join(' ')
  // A minus may count from the end, and no position has an N but `end`.
  const isOpen = (flags.to ?? flags.length) === undefined || /[-−–n]/i.test(typed.normalize('NFKC'))
  return isOpen ? Infinity : rangeFrom(flags, 0).end
}

export function readFlag<T>(
  name: string,
  text: string | undefined,
  parse: (text: string) => T,
): T | undefined {
  try {
    return text === undefined ? undefined : parse(text)
  } catch (error) {
    throw new UserError(`--${name}: ${messageOf(error)}`, { cause: error })
  }
}
