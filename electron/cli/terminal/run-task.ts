import { onInterrupt } from '#engine/core/task/interrupts'
import type { TaskContext } from '#engine/core/task/task-context'
import { hideProgress, printError, showProgress } from './terminal'

const QUIET_MS = 200
const REDRAW_MS = 40

/**
 * Runs work with a progress bar. An interrupt cancels it, so that it cleans up, and is then raised
 * again, so that the shell sees how the command ended.
 */
export async function runTask<T>(
  run: (task: TaskContext & { readonly signal: AbortSignal }) => Promise<T>,
): Promise<T> {
  const controller = new AbortController()
  let received: NodeJS.Signals | undefined
  const stopListening = onInterrupt((signal) => {
    received = signal
    controller.abort()
  })
  let nextDraw = Date.now() + QUIET_MS

  try {
    return await run({
      signal: controller.signal,
      onNotice: printError,
      onProgress(progress): void {
        if (Date.now() < nextDraw) return
        nextDraw = Date.now() + REDRAW_MS
        showProgress(progress)
      },
    })
  } finally {
    hideProgress()
    stopListening()
    if (received) process.kill(process.pid, received)
  }
}
