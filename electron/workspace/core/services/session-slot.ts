import type { WorkerSession } from '#engine/core/jobs/worker-session'

/** A session holds a worker that other jobs cannot use, so it is closed after this long without a question. */
const IDLE_MS = 5000

/** Keeps one worker session open for as long as it is being asked about the same thing. */
export class SessionSlot<Api extends object> {
  #current: { readonly key: string; readonly session: WorkerSession<Api> } | undefined
  #pendingCount = 0
  #idleTimer: NodeJS.Timeout | undefined

  /** `key` must change whenever `open` would give another session. */
  async ask<Answer>(
    key: string,
    open: () => WorkerSession<Api>,
    question: (api: WorkerSession<Api>['api']) => Promise<Answer>,
  ): Promise<Answer> {
    if (this.#current?.key !== key || this.#current.session.ending) this.close()
    this.#current ??= { key, session: open() }
    clearTimeout(this.#idleTimer)
    this.#pendingCount++
    try {
      return await question(this.#current.session.api)
    } finally {
      if (--this.#pendingCount === 0) this.#idleTimer = setTimeout(() => this.close(), IDLE_MS).unref()
    }
  }

  close(): void {
    clearTimeout(this.#idleTimer)
    this.#current?.session.close()
    this.#current = undefined
  }
}
