import type { Worker } from 'node:worker_threads'
import { messageOf } from '#shared/errors'
import { type Slice, sourcesOf } from '../document/slice'
import { Fault } from '../file/faults'
import { holding } from '../file/holdings'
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
  const sources = sourcesOf(...order.inputs)
  return holding(sources, async () => {
    throwIfCancelled(work)
    const { options, output } = order
    const [file, sink] = output && 'descriptor' in output ? [output] : [undefined, output]
    const signals = new Int32Array(new SharedArrayBuffer(8))
    const request: Request = { name, inputs: order.inputs.map(snapshotOf), options, file, signals }
    // The standard streams stay unconnected: touching ours would make a shared pipe non-blocking.
    const worker = createWorker({ workerData: request, stdout: true, stderr: true })

    const stopWatching = watch(worker, signals, work)
    const result = await outcomeOf(worker, sink).finally(async () => {
      stopWatching()
      // No descriptor may be closed while the worker can still use its number.
      await worker.terminate()
      throwIfCancelled(work)
    })
    for (const source of sources) await source.verify()
    // oxlint-disable-next-line typescript/no-unsafe-type-assertion -- the worker ran the job of this name
    return result as ResultOf<Name>
  })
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
function watch(worker: Worker, signals: Int32Array, { signal, onProgress }: Work): () => void {
  let deadline: NodeJS.Timeout | undefined
  const report = (): void => onProgress?.({ done: Atomics.load(signals, PROGRESS), total: FULL_PROGRESS })
  const cancel = (): void => {
    Atomics.store(signals, CANCELLED, 1)
    deadline = setTimeout(() => void worker.terminate(), GRACE_MS)
  }
  const ticker = setInterval(report, PROGRESS_INTERVAL_MS)
  signal?.addEventListener('abort', cancel)
  return () => {
    clearInterval(ticker)
    clearTimeout(deadline)
    signal?.removeEventListener('abort', cancel)
  }
}
