import { Cancelled } from '#shared/errors'

export interface Progress {
  readonly done: number
  /** Left out where the end is not known, as when reading a pipe. `done` is then a count of bytes. */
  readonly total?: number
}

/** How a caller watches and stops anything that may take long. */
export interface Work {
  readonly signal?: AbortSignal
  /** For what the user should know, although nothing has failed. */
  readonly onNotice?: (message: string) => void
  readonly onProgress?: (progress: Progress) => void
}

export function throwIfCancelled({ signal }: Work): void {
  if (signal?.aborted) throw new Cancelled()
}
