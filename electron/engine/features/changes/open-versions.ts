import { architectures } from '#shared/features/programs'
import { onEachSide, type Side } from '#shared/protocol/pane'
import { lengthOf, type Range, rangeAt } from '#shared/range'
import { OperationError } from '../../core/file/errors'
import type { Reader } from '../../core/jobs/job'
import type { Hunks } from '../diff'
import { MAX_PROGRAM_BYTES, type Program, type RawOptions, rawProgram, readProgram } from '../programs'
import { MAX_GUESSED_BYTES } from './limits'
import { formatHexAddress } from './listing/locations'
import type { ProgramReadings, Versions } from './matching/version'
import { detectRaw } from './raw/detect-raw'
import { ReferenceList, type SortedReferences } from './references/reference-list'
import { findReferences } from './references/scan'

export interface VersionOptions {
  readonly hunks: Hunks
  /** What to call each file in a note. */
  readonly names: readonly [string, string]
  /** The address of each file's first byte, if it is known. */
  readonly bases?: readonly [number, number] | undefined
  /** The references of each file, where they have been found already. */
  readonly references?: readonly (SortedReferences | undefined)[] | undefined
  /** The gaps of each file, if both are firmware images. */
  readonly gaps?: readonly [readonly Range[], readonly Range[]] | undefined
}

export interface OpenedVersions {
  /** Undefined unless both are programs of one kind. */
  readonly versions?: Versions
  readonly readings?: ProgramReadings
  /** Such as "ELF, x86-64". */
  readonly summary?: string
  readonly note?: string
}

type OpenedPrograms = Pick<OpenedVersions, 'summary' | 'readings'> & {
  readonly programs?: readonly [Program, Program]
}

/** Reads both files as programs, and finds their references. Damaged headers give a note, and are no error. */
export function openVersions(
  inputs: readonly [Reader, Reader],
  options: VersionOptions,
  onProgress: () => void,
): OpenedVersions {
  let side: Side = 0
  const readEachSide = <T>(read: (own: Side) => T): [T, T] => onEachSide((own) => read((side = own)))
  try {
    const [a, b] = options.gaps ? [] : readEachSide((own) => readProgram(inputs[own]))
    if (summaryOf(a) !== summaryOf(b))
      return { note: 'The files are not programs of one kind, so these are plain differences.' }
    const { programs, ...opened }: OpenedPrograms =
      a && b
        ? { programs: [a, b] as const, summary: summaryOf(a), readings: 'headers' }
        : openRaw(inputs, options)
    if (!programs) return {}
    const versions = readEachSide((own) => ({
      input: inputs[own],
      program: programs[own],
      references: new ReferenceList(
        options.references?.[own] ?? findReferences(inputs[own], programs[own], onProgress),
      ),
    }))
    return { versions, ...opened }
  } catch (error) {
    if (!(error instanceof OperationError)) throw error
    return {
      note: `${options.names[side]} cannot be read as a program: ${error.message}. So these are plain differences.`,
    }
  }
}

function summaryOf(program: Program | undefined): string | undefined {
  return (
    program &&
    [program.format, program.architecture && architectures[program.architecture].title]
      .filter(Boolean)
      .join(', ')
  )
}

function openRaw(inputs: readonly [Reader, Reader], { hunks, bases, gaps }: VersionOptions): OpenedPrograms {
  if (Math.max(inputs[0].size, inputs[1].size) > (bases ? MAX_PROGRAM_BYTES : MAX_GUESSED_BYTES)) return {}
  const guess = detectRaw(inputs, hunks, bases)
  if (guess.architecture === undefined && guess.base === undefined) return {}
  const readings = onEachSide((side): RawOptions => ({
    ...guess,
    base: bases?.[side] ?? guess.base,
    data: gaps && rangesBetween(gaps[side], inputs[side].size),
  }))
  const programs = onEachSide((side) => rawProgram(inputs[side].size, readings[side]))
  const base =
    guess.base === undefined ? '' : `, at ${formatHexAddress(guess.base)}${bases ? '' : ' (inferred)'}`
  return { programs, readings, summary: `${summaryOf(programs[0])}${base}` }
}

function rangesBetween(gaps: readonly Range[], size: number): Range[] {
  return [...gaps, rangeAt(size, 0)]
    .map((gap, index) => ({ start: gaps[index - 1]?.end ?? 0, end: gap.start }))
    .filter((range) => lengthOf(range) > 0)
}
