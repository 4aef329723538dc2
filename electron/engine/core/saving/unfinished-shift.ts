import path from 'node:path'
import { Cancelled, UserError } from '#shared/errors'
import { reasonFor } from '../file/errors'

/** A shift has stopped with work left for the repair, so its journal must be kept. */
export class UnfinishedShift extends UserError {
  readonly file: string
  /** If so, the repair makes the edits. If not, it may give them up, and whoever has them must keep them. */
  readonly hasBegun: boolean

  constructor(file: string, hasBegun: boolean, cause: unknown) {
    const reason = cause instanceof Cancelled ? 'it was interrupted' : reasonFor(cause)
    const remedy = hasBegun ? 'finishes the work' : 'leaves it old or new'
    super(
      `Could not finish saving ${path.basename(file)}: ${reason}. It is unusable until Hexwright next runs, which ${remedy}.`,
      { cause },
    )
    this.file = file
    this.hasBegun = hasBegun
  }
}
