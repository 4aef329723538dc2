import { once } from 'node:events'
import { Cancelled } from '#shared/errors'
import { reasonFor } from '../file/faults'
import { FileSink } from './file-sink'
import type { Sink } from './job'
import { CANCELLED, FULL_PROGRESS, PROGRESS, type Reply, type Request } from './protocol'
import { readerOf } from './snapshot'
import { jobs } from './table'

const CHUNK_SIZE = 256 * 1024

/** The worker's side of a job: runs it, and posts its outcome. */
export async function serveJob(request: Request): Promise<void> {
  const { port } = request
  const post = (reply: Reply): void => port.postMessage(reply)
  const file = request.file && new FileSink(request.file)
  const postingSink: Sink = {
    async write(bytes): Promise<void> {
      // A view would drag the whole of its buffer along.
      post({ kind: 'output', bytes: new Uint8Array(bytes) })
      await once(port, 'message')
    },
  }
  const progress = (done: number, total: number): void => {
    if (Atomics.load(request.signals, CANCELLED)) throw new Cancelled()
    Atomics.store(request.signals, PROGRESS, Math.floor((done / total) * FULL_PROGRESS))
  }

  try {
    const context = {
      inputs: request.inputs.map(readerOf),
      sink: file ?? postingSink,
      chunkSize: CHUNK_SIZE,
      progress,
    }
    const result: unknown = await Reflect.apply(jobs[request.name], undefined, [context, request.options])
    await file?.finish()
    // A large result is handed over rather than copied.
    const transferred =
      ArrayBuffer.isView(result) && result.buffer instanceof ArrayBuffer ? [result.buffer] : []
    port.postMessage({ kind: 'result', result } satisfies Reply, transferred)
  } catch (error) {
    await file?.settle()
    post({ kind: 'failure', reason: reasonFor(error) })
  }
}
