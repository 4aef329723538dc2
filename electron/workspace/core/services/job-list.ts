import type { Progress, TaskContext } from '#engine/core/task/task-context'
import type { JobState } from '#shared/protocol/state'

/** A job that ends sooner is never shown. */
const SHOW_AFTER_MS = 200
const REFRESH_MS = 100

export interface JobOptions {
  /** Stopping it would leave something that the user asked for unwritten. */
  readonly writes?: boolean
  /** It is shown at once, where others are given a moment to end unseen. */
  readonly isLong?: boolean
  /** For the owner to give the job up, as when a newer one takes its place. It is then no longer shown. */
  readonly signal?: AbortSignal
}

interface RunningJob extends JobOptions {
  readonly title: string
  readonly controller: AbortController
  readonly started: number
  progress: Progress
  canCancel: boolean
  finished?: Promise<unknown>
}

/** The long work that is going on, as the status bar shows and cancels it. */
export class JobList {
  readonly #running = new Map<number, RunningJob>()
  #lastId = 0
  readonly #onChange: () => void
  readonly #onNotice: (message: string) => void

  constructor(onChange: () => void, onNotice: (message: string) => void) {
    this.#onNotice = onNotice
    this.#onChange = onChange
  }

  get state(): JobState[] {
    return [...this.#running]
      .filter(
        ([, job]) => (job.isLong || performance.now() - job.started >= SHOW_AFTER_MS) && !job.signal?.aborted,
      )
      .map(([id, { title, progress, controller, canCancel }]) => ({
        id,
        title,
        done: progress.done,
        total: progress.total,
        canCancel,
        isCancelling: controller.signal.aborted,
      }))
  }

  /** The titles of the jobs that are writing files. */
  get writing(): string[] {
    return [...this.#running.values()].filter((job) => job.writes).map((job) => job.title)
  }

  async run<T>(title: string, options: JobOptions, perform: (task: TaskContext) => Promise<T>): Promise<T> {
    const id = ++this.#lastId
    const controller = new AbortController()
    const job: RunningJob = {
      ...options,
      title,
      controller,
      started: performance.now(),
      progress: { done: 0, total: 1 },
      canCancel: true,
    }
    const cancel = (): void => controller.abort()
    const ticker = setInterval(this.#onChange, REFRESH_MS)
    this.#running.set(id, job)
    options.signal?.addEventListener('abort', cancel)
    try {
      return await (job.finished = perform({
        signal: controller.signal,
        onNotice: this.#onNotice,
        onUncancellable: () => (job.canCancel = false),
        onProgress: (progress) => (job.progress = progress),
      }))
    } finally {
      options.signal?.removeEventListener('abort', cancel)
      clearInterval(ticker)
      this.#running.delete(id)
      this.#onChange()
    }
  }

  cancel(id: number): void {
    const job = this.#running.get(id)
    if (job?.canCancel) job.controller.abort()
    this.#onChange()
  }

  /** Resolves once each has cleaned up after itself. One that cannot be cancelled is interrupted. */
  async cancelAll(): Promise<void> {
    for (const { controller } of this.#running.values()) controller.abort()
    this.#onChange()
    await Promise.allSettled([...this.#running.values()].map(async (job) => job.finished))
  }
}
