import type { Reader } from '../../../core/jobs/job'
import type { Program, RawOptions } from '../../programs'
import type { ReferenceList } from '../references/reference-list'

/** One of the two programs that are compared. */
export interface Version {
  readonly input: Reader
  readonly program: Program
  readonly references: ReferenceList
}

export type Versions = readonly [Version, Version]

/** How to read both files as programs again: by their headers, or as dumps of memory. */
export type ProgramReadings = 'headers' | readonly [RawOptions, RawOptions]
