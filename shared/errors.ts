/** A failure that a user can meet. Its message is a plain sentence, fit to show as it is. */
export class UserError extends Error {
  override readonly name: string = 'UserError'
}

/** The user stopped the work. There is nothing to report. */
export class Cancelled extends Error {
  override readonly name = 'Cancelled'

  constructor() {
    super('Cancelled.')
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error)
}
