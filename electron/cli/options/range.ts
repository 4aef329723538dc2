import { type Command, Option } from 'commander'
import { type Slice, sliceOfSource } from '#engine/core/document/slice'
import { explainFailure } from '#engine/core/file/errors'
import type { Source } from '#engine/core/file/source'
import { findMarker, type Marker } from '#engine/features/search/markers'
import { Cancelled, messageOf, UserError } from '#shared/errors'
import { checkRange } from '#shared/position/bounds'
import { parseLength, parsePosition } from '#shared/position/parse'
import type { Range } from '#shared/range'
import type { Codec } from '#shared/text/encodings/codec'
import { runTask } from '../terminal/run-task'
import { PATTERN_HELP, patternFrom } from './bytes'
import { openInput } from './input'

export interface RangeFlags {
  readonly from?: string
  readonly after?: string
  readonly afterLast?: string
  readonly to?: string
  readonly length?: string
  readonly before?: string
  readonly keepStart?: boolean
  readonly keepEnd?: boolean
}

/** A FILE argument, and its RANGE. */
export interface RangeOfInput {
  readonly input: Source
  /** All of the file. */
  readonly content: Slice
  readonly range: Range
}

export const POSITION_HELP = `
A position is decimal (1432), hex (0x598), a size (4K, 1.5MiB, 2GB), a distance from
the end (-44), or arithmetic on these and the file's size ('(end - 54) / 2').`

export function withRange(command: Command): Command {
  const option = (flags: string, help: string, ...conflicting: string[]): Option =>
    new Option(flags, help).conflicts(conflicting).helpGroup('Range:')
  return command
    .addOption(option('--from <position>', 'where it starts (default: 0)'))
    .addOption(option('--after <pattern>', 'start after the first hit', 'from'))
    .addOption(option('--after-last <pattern>', 'start after the last hit', 'from', 'after'))
    .addOption(option('--to <position>', "where it ends, excluded (default: the file's end)"))
    .addOption(option('--length <position>', 'how long it is', 'to'))
    .addOption(option('--before <pattern>', 'end before the next hit', 'to', 'length'))
    .addOption(option('--keep-start', 'add the start marker to the range'))
    .addOption(option('--keep-end', 'add the end marker to the range'))
    .addHelpText('after', `${POSITION_HELP}\n${PATTERN_HELP}`)
}

export function hasRange({ from, after, afterLast, to, length, before }: RangeFlags): boolean {
  return (from ?? after ?? afterLast ?? to ?? length ?? before) !== undefined
}

/**
 * Opens a file, and finds a range in it. With `all`, a stream is read to its end, and otherwise only as far as the
 * range. A range that lies outside the file is an error, except with `whatever`. `codec` is for markers with `text:`.
 */
export async function openRange(
  file: string,
  flags: RangeFlags,
  needs: 'all' | 'range' | 'whatever',
  codec?: Codec,
): Promise<RangeOfInput> {
  const { after, afterLast, before, keepStart, keepEnd } = flags
  if (keepStart && (after ?? afterLast) === undefined)
    throw new UserError('--keep-start needs --after or --after-last.')
  if (keepEnd && before === undefined) throw new UserError('--keep-end needs --before.')
  const opening =
    (await markerOf('after', after, 'first', codec)) ??
    (await markerOf('after-last', afterLast, 'last', codec))
  const closing = await markerOf('before', before, 'first', codec)

  const input = await openInput(file, needs === 'all' || opening ? Infinity : bytesNeededFor(flags))
  const content = sliceOfSource(input)
  const find = (marker: Marker | undefined, from: number): Promise<Range> | undefined =>
    marker &&
    explainFailure(`search ${input.path}`, () => runTask((task) => findMarker(content, marker, from, task)))
  const first = await find(opening, 0)
  const typed = typedRange(flags, input.size, first?.end)
  checkRange(typed, needs === 'whatever' ? Infinity : input.size, input.path)
  const last = await find(closing, typed.start)
  const start = first && keepStart ? first.start : typed.start
  return { input, content, range: { start, end: last ? last[keepEnd ? 'end' : 'start'] : typed.end } }
}

export function readFlag<T>(
  name: string,
  text: string | undefined,
  parse: (text: string) => T,
): T | undefined {
  try {
    return text === undefined ? undefined : parse(text)
  } catch (error) {
    throw flagError(name, error)
  }
}

export function flagError(flag: string, error: unknown): unknown {
  return error instanceof Cancelled
    ? error
    : new UserError(`--${flag}: ${messageOf(error)}`, { cause: error })
}

async function markerOf(
  flag: string,
  text: string | undefined,
  which: Marker['which'],
  codec: Codec | undefined,
): Promise<Marker | undefined> {
  if (text === undefined) return undefined
  const pattern = await patternFrom(text, false, codec).catch((error: unknown) =>
    Promise.reject(flagError(flag, error)),
  )
  return { pattern, which, name: `--${flag}: ${text.length > 60 ? 'the marker' : `“${text}”`}` }
}

/** The range as it was typed, which may lie outside the file. */
export function typedRange(flags: RangeFlags, size: number, usualStart = 0): Range {
  const start = readFlag('from', flags.from, (text) => parsePosition(text, { size })) ?? usualStart
  const length = readFlag('length', flags.length, (text) => parseLength(text, { size }))
  const end = readFlag('to', flags.to, (text) => parsePosition(text, { size }))
  return { start, end: end ?? (length === undefined ? Math.max(start, size) : start + length) }
}

/** How much of a file a range needs, or Infinity if that depends on its size. */
function bytesNeededFor(flags: RangeFlags): number {
  const typed = [flags.from, flags.to, flags.length].join(' ')
  // A minus sign may count from the end, and the only word with an N in it is `end`.
  const isOpen = (flags.to ?? flags.length) === undefined || /[-−–n]/i.test(typed.normalize('NFKC'))
  return isOpen ? Infinity : typedRange(flags, 0).end
}
