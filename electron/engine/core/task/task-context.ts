import { Cancelled } from '#shared/errors'

export interface Progress {
  readonly done: number
  /** Left out when the end is not known, as when reading a pipe. `done` is then a count of bytes. */
  readonly total?: number
}

/** Is passed to anything that may take long, so that its caller can watch it and cancel it. */
export interface TaskContext {
  readonly signal?: AbortSignal
  /** Is given what the user should know although nothing has failed. */
  readonly onNotice?: (message: string) => void
  /** Is called when the work can no longer be taken back. Aborting the signal then only interrupts it. */
  readonly onUncancellable?: () => void
  readonly onProgress?: (progress: Progress) => void
}

export function throwIfCancelled({ signal }: TaskContext): void {
  if (signal?.aborted) throw new Cancelled()
}
