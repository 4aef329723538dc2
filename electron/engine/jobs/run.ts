import type { Worker } from 'node:worker_threads'
import { messageOf } from '#shared/errors'
import { type Slice, sourcesOf } from '../document/slice'
import { disk } from '../file/disk'
import { Fault } from '../file/faults'
import { holding } from '../file/holdings'
import type { Source } from '../file/source'
import type { Sink } from './job'
import { CANCELLED, type FileOutput, FULL_PROGRESS, PROGRESS, type Reply, type Request } from './protocol'
import { snapshotOf } from './snapshot'
import type { JobName, OptionsOf, ResultOf } from './table'
import { throwIfCancelled, type Work } from './work'
import createWorker from './worker?nodeWorker'

const PROGRESS_INTERVAL_MS = 50
/** How long a cancelled job gets to stop by itself. Terminating it skips its `finally` blocks. */
const GRACE_MS = 1000

export interface Order<Name extends JobName> {
  readonly inputs: readonly Slice[]
  readonly options: OptionsOf<Name>
  readonly output?: FileOutput | Sink
}

/** Runs a job in a worker of its own, whose memory is all returned when it ends. */
export function runJob<Name extends JobName>(
  name: Name,
  order: Order<Name>,
  work: Work,
): Promise<ResultOf<Name>> {
  const sources = [...sourcesOf(...order.inputs)]
  const overwrites = (): number => sources.reduce((sum, source) => sum + source.overwrites, 0)
  const { output } = order

  return holding(sources, async () => {
    // A save in place changes bytes under the worker. The job then starts again, and reads those from the overlay.
    for (;;) {
      const before = overwrites()
      const isOvertaken = (): boolean => overwrites() !== before
      const [outcome] = await Promise.allSettled([runOnce(name, order, sources, work, isOvertaken)])
      throwIfCancelled(work)
      if (!isOvertaken()) {
        if (outcome.status === 'rejected') throw outcome.reason
        // oxlint-disable-next-line typescript/no-unsafe-type-assertion -- the worker ran the job of this name
        return outcome.value as ResultOf<Name>
      }
      if (output && 'descriptor' in output) await disk.ftruncate(output.descriptor, 0)
      else if (output) throw new Fault('its input was saved over in the meantime')
    }
  })
}

async function runOnce(
  name: JobName,
  order: Order<JobName>,
  sources: readonly Source[],
  work: Work,
  isOvertaken: () => boolean,
): Promise<unknown> {
  throwIfCancelled(work)
  const { options, output } = order
  const [file, sink] = output && 'descriptor' in output ? [output] : [undefined, output]
  const signals = new Int32Array(new SharedArrayBuffer(8))
  const inputs = order.inputs.map(snapshotOf)
  const request: Request = { name, inputs, options, file, signals }
  // The standard streams stay unconnected: touching ours would make a shared pipe non-blocking.
  const worker = createWorker({ workerData: request, stdout: true, stderr: true })

  const stopWatching = watch(worker, signals, work, isOvertaken)
  const result = await outcomeOf(worker, sink).finally(async () => {
    stopWatching()
    // No descriptor may be closed while the worker can still use its number.
    await worker.terminate()
  })
  const read = new Set(inputs.flatMap(({ files }) => files.map(({ descriptor }) => descriptor)))
  for (const source of sources) if (read.has(source.descriptor)) await source.verify()
  return result
}

function outcomeOf(worker: Worker, sink: Sink | undefined): Promise<unknown> {
  return new Promise((resolve, reject) => {
    worker.on('message', (reply: Reply) => {
      if (reply.kind === 'result') resolve(reply.result)
      else if (reply.kind === 'failure') reject(new Fault(reply.reason))
      else sink?.write(reply.bytes).then(() => worker.postMessage('written'), reject)
    })
    worker.on('error', (error) => reject(new Fault(`its worker failed (${messageOf(error)})`)))
    worker.on('exit', () => reject(new Fault('its worker stopped unexpectedly')))
  })
}

/** Passes progress out and cancellation in, until the returned function is called. */
function watch(
  worker: Worker,
  signals: Int32Array,
  { signal, onProgress }: Work,
  isOvertaken: () => boolean,
): () => void {
  let deadline: NodeJS.Timeout | undefined
  const report = (): void => {
    if (isOvertaken()) cancel()
    onProgress?.({ done: Atomics.load(signals, PROGRESS), total: FULL_PROGRESS })
  }
  const cancel = (): void => {
    Atomics.store(signals, CANCELLED, 1)
    deadline ??= setTimeout(() => void worker.terminate(), GRACE_MS)
  }
  const ticker = setInterval(report, PROGRESS_INTERVAL_MS)
  signal?.addEventListener('abort', cancel)
  return () => {
    clearInterval(ticker)
    clearTimeout(deadline)
    signal?.removeEventListener('abort', cancel)
  }
}
