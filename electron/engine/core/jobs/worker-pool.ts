import os from 'node:os'
import type { Worker } from 'node:worker_threads'
import { logError } from '../file/error-log'
import { spawnWorker } from './spawn-worker'
import { WorkerSlots } from './worker-slots'

/** A worker takes some 40 ms to start, so an idle one is kept for this long. Ending it then returns all its memory. */
const IDLE_MS = 3000

/** Jobs keep their data in typed arrays, so a larger heap would only hold garbage. */
const YOUNG_HEAP_MIB = 12
/** Given a limit of 2 GiB or more, V8 lets the heap grow to four times what is live before it collects. */
const OLD_HEAP_MIB = 2000

/**
 * Gives a worker a third of the scheduling weight of the main thread. With much less, a worker that is held back
 * while it has a lock, as when it starts or ends, stalls the main thread.
 */
const BACKGROUND_NICENESS = 5

/** Whoever acquires a worker must hold one of these. Idle workers are reused first, so this bounds all workers. */
export const workerSlots = new WorkerSlots(os.availableParallelism())

/** Each with the timer that will end it. */
const idleWorkers = new Map<Worker, NodeJS.Timeout>()

let niceness = 0

/** Has the workers that start from now on give way to the main thread, where the system allows that. */
export function lowerWorkerPriority(): void {
  // On other systems, a priority belongs to the whole process.
  if (process.platform === 'linux') niceness = BACKGROUND_NICENESS
}

export function acquireWorker(): Worker {
  const [idle] = idleWorkers.keys()
  if (idle) {
    removeFromIdle(idle)
    idle.ref()
    return idle
  }
  // The standard streams stay unconnected: touching ours would make a shared pipe non-blocking.
  const worker = spawnWorker({
    workerData: niceness,
    stdout: true,
    stderr: true,
    resourceLimits: { maxYoungGenerationSizeMb: YOUNG_HEAP_MIB, maxOldGenerationSizeMb: OLD_HEAP_MIB },
  })
  worker.on('exit', () => removeFromIdle(worker))
  worker.on('error', (error) => {
    logError('keep a worker running', error)
    removeFromIdle(worker)
  })
  return worker
}

/** Keeps a worker for reuse. Its job must have ended by itself. */
export function releaseWorker(worker: Worker): void {
  const terminate = (): void => {
    removeFromIdle(worker)
    void worker.terminate()
  }
  worker.unref()
  idleWorkers.set(worker, setTimeout(terminate, IDLE_MS).unref())
}

function removeFromIdle(worker: Worker): void {
  clearTimeout(idleWorkers.get(worker))
  idleWorkers.delete(worker)
}
