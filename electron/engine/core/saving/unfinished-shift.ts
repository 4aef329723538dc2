import path from 'node:path'
import { Cancelled, UserError } from '#shared/errors'
import { reasonFor } from '../file/errors'

/** The file is neither old nor new, and its journal must be kept. */
export class UnfinishedShift extends UserError {
  readonly file: string

  constructor(file: string, cause: unknown) {
    const reason = cause instanceof Cancelled ? 'it was interrupted' : reasonFor(cause)
    super(
      `Could not finish saving ${path.basename(file)}: ${reason}. It is unusable until Hexwright next runs, which finishes the work.`,
      { cause },
    )
    this.file = file
  }
}
