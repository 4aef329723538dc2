import { Cancelled } from '#shared/errors'
import { disk } from '../file/disk'
import { reasonFor } from '../file/errors'
import { loadSystem } from '../system/load-system'
import { blockSizeOf, Cloner, mayBeCloned } from './cloner'
import { isSparse } from './file-holes'
import { FileSink } from './file-sink'
import type { Job } from './job'
import { readerOf } from './packed-slice'
import { PostingSink } from './posting-sink'
import { CANCELLED, CHUNK_SIZE, FULL_PROGRESS, type JobReply, type JobRequest, PROGRESS } from './protocol'

/** The worker's side of a job: runs the one of `jobs` that the request names, and posts its outcome. */
export async function serveJob(jobs: readonly Job[], request: JobRequest): Promise<void> {
  const { port } = request
  let sink: FileSink | PostingSink | undefined
  const progress = (done: number, total: number): void => {
    if (Atomics.load(request.signals, CANCELLED)) throw new Cancelled()
    Atomics.store(request.signals, PROGRESS, Math.floor((done / total) * FULL_PROGRESS))
  }

  try {
    const job = jobs.find(({ name }) => name === request.name)
    if (!job) throw new Error(`The job ${request.name} is not in the worker's list`)
    sink = request.file ? new FileSink(request.file, await clonerFor(request)) : new PostingSink(port)
    const system = request.inputs.some(({ files }) => files.some(isSparse)) ? await loadSystem() : undefined
    const context = {
      inputs: request.inputs.map((input) => readerOf(input, system)),
      sink,
      port: request.jobPort,
      chunkSize: CHUNK_SIZE,
      progress,
    }
    const result: unknown = await Reflect.apply(await job.load(), undefined, [context, request.options])
    await sink.finish()
    // A large result is handed over rather than copied.
    const transferred =
      ArrayBuffer.isView(result) && result.buffer instanceof ArrayBuffer ? [result.buffer] : []
    port.postMessage({ kind: 'result', result } satisfies JobReply, transferred)
  } catch (error) {
    if (sink instanceof FileSink) await sink.settle()
    port.postMessage({ kind: 'failure', reason: reasonFor(error) } satisfies JobReply)
  }
}

async function clonerFor({ file, inputs: [input] }: JobRequest): Promise<Cloner | undefined> {
  if (!file?.isCopy || !input || !mayBeCloned(input)) return undefined
  const system = await loadSystem()
  return system && new Cloner(system, input, file.descriptor, blockSizeOf(await disk.fstat(file.descriptor)))
}
