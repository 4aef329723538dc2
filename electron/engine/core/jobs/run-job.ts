import { once } from 'node:events'
import { sourcesOf } from '../document/slice'
import { disk } from '../file/disk'
import { OperationError } from '../file/errors'
import type { Source } from '../file/source'
import { withRetained } from '../file/source-refs'
import { type Progress, type TaskContext, throwIfCancelled } from '../task/task-context'
import type { Job, Sink } from './job'
import type { FileOutput } from './protocol'
import { type JobArguments, runInWorker } from './run-in-worker'
import { workerSlots } from './worker-pool'
import type { JobPriority } from './worker-slots'

/** A job whose inputs are no larger than this ends in a moment. */
const MAX_SHORT_JOB_BYTES = 64 * 2 ** 20

/** Below this many bytes, a second thread costs more to start than it saves. */
export const MIN_PARALLEL_BYTES = 8 * 2 ** 20

/** Something that makes bytes, to be written wherever its caller likes. */
export type Producer = (output: FileOutput | Sink, task: TaskContext) => Promise<unknown>

/** Runs a job in a worker, on its inputs as they are now. It first waits for a free worker. */
export function runJob<Options, Result>(
  job: Job<Options, Result>,
  args: JobArguments<NoInfer<Options>>,
  task: TaskContext,
): Promise<Result> {
  return withWorkerSlots([args], task, () => runUntilStable(job, args, task))
}

/**
 * Runs a job on several threads, which start together and so may wait for each other. They report one progress,
 * and if one fails, the others are cancelled.
 */
export function runJobInParallel<Options, Result>(
  job: Job<Options, Result>,
  threads: readonly JobArguments<NoInfer<Options>>[],
  task: TaskContext,
): Promise<Result[]> {
  const fractions = threads.map(() => 0)
  const stopping = new AbortController()
  const signal = AbortSignal.any(task.signal ? [task.signal, stopping.signal] : [stopping.signal])

  return withWorkerSlots(threads, task, async () => {
    const results = threads.map((args, index) => {
      const onProgress = ({ done, total = 1 }: Progress): void => {
        fractions[index] = done / total
        task.onProgress?.({
          done: fractions.reduce((sum, fraction) => sum + fraction),
          total: threads.length,
        })
      }
      return runUntilStable(job, args, { signal, onProgress })
    })
    try {
      return await Promise.all(results)
    } finally {
      stopping.abort()
      await Promise.allSettled(results)
    }
  })
}

/** Rises whenever we write to the file of any of these sources. */
export function overwriteCountOf(sources: Iterable<Source>): number {
  return [...sources].reduce((sum, source) => sum + source.overwrites, 0)
}

/** Keeps the inputs open from now on, since their document may close while the job waits. */
function withWorkerSlots<T>(
  threads: readonly JobArguments<unknown>[],
  { signal }: TaskContext,
  run: () => Promise<T>,
): Promise<T> {
  const sources = [...sourcesOf(...threads.flatMap(({ inputs }) => inputs))]
  // A job that stays alive to answer requests has no end that a reload could wait for.
  const counted = threads.some(({ port }) => port) ? [] : sources
  return withRetained(sources, () => {
    for (const source of counted) source.runningJobs++
    return workerSlots.withSlots(threads.length, priorityOf(threads[0]!), signal, run).finally(() => {
      for (const source of counted) source.runningJobs--
    })
  })
}

function priorityOf({ inputs, output, priority }: JobArguments<unknown>): JobPriority {
  if (inputs.reduce((sum, { length }) => sum + length, 0) <= MAX_SHORT_JOB_BYTES) return 'short'
  return priority ?? (output && 'descriptor' in output ? 'foreground' : 'background')
}

/** A save in place changes bytes under the worker. The job then starts again, and reads those from the overlay. */
async function runUntilStable<Options, Result>(
  { name }: Job<Options, Result>,
  args: JobArguments<Options>,
  task: TaskContext,
): Promise<Result> {
  const { inputs, output, port } = args
  const sources = [...sourcesOf(...inputs)]
  for (;;) {
    while (sources.some(({ shiftInProgress }) => shiftInProgress !== undefined))
      await untilShifted(sources, task)
    const before = overwriteCountOf(sources)
    const isOverwritten = (): boolean => overwriteCountOf(sources) !== before
    const [outcome] = await Promise.allSettled([runInWorker(name, args, sources, task, isOverwritten)])
    throwIfCancelled(task)
    if (!isOverwritten()) {
      if (outcome.status === 'rejected') throw outcome.reason
      // oxlint-disable-next-line typescript/no-unsafe-type-assertion -- the worker ran the job of this name
      return outcome.value as Result
    }
    if (output && 'descriptor' in output) await disk.ftruncate(output.descriptor, 0)
    else if (output || port) throw new OperationError('its input was saved over in the meantime')
  }
}

async function untilShifted(sources: readonly Source[], task: TaskContext): Promise<void> {
  throwIfCancelled(task)
  await Promise.race([
    ...sources.flatMap(({ shiftInProgress }) => shiftInProgress ?? []),
    ...(task.signal ? [once(task.signal, 'abort')] : []),
  ])
}
