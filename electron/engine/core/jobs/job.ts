import type { MessagePort } from 'node:worker_threads'
import type { Range } from '#shared/range'

/** Random access to bytes, for a job. */
export interface Reader {
  readonly size: number
  /** Fills all of `into`, or throws. */
  read(offset: number, into: Uint8Array): void
  /**
   * How many bytes at the start of a range are known to be zeros without reading them, as those of a hole are. More
   * zeros may follow. Jobs ask through `known-zeros.ts`.
   */
  leadingZeros?(range: Range): number
}

/** Takes a job's output, in order. */
export interface Sink {
  /** The caller may reuse `bytes` once this resolves. */
  write(bytes: Uint8Array): Promise<void>
  /** Appends zeros that take no space, if it can. Returns how many: all of them, or none. */
  appendHole?(length: number): number
  /**
   * For a job whose output is a copy of its input. Appends some of the next bytes by sharing their blocks, if it can,
   * and returns how many.
   */
  appendClone?(): number
}

/** All that a job can reach. It knows nothing of files or threads, so a test can run it on arrays. */
export interface JobContext<Inputs extends readonly Reader[] = readonly [Reader]> {
  readonly inputs: Inputs
  readonly sink: Sink
  /** For a job that stays alive to answer requests. */
  readonly port?: MessagePort | undefined
  /** How much to read at a time. Tests make it small, so that they cross many chunk borders. */
  readonly chunkSize: number
  /** Reports how far the job is, and throws if it has been cancelled. */
  readonly progress: (done: number, total: number) => void
}

/**
 * A job is a function that goes over many bytes. This is its handle, which `runJob` takes.
 *
 * Contract: the function reads only its context's inputs, and writes only to its sink. It must call `progress`
 * often, since that is where it gets cancelled. It may be started again from the beginning, if its file is saved
 * meanwhile. Its options and its result are copied between threads, so they must be plain data.
 *
 * Thread: the handle is used on the main thread. The function is loaded and run in a worker.
 *
 * To add one: write the function, and export `defineJob(…)` from `jobs.ts` in your feature's folder. A feature's
 * first job also needs a line in the worker's list.
 */
export interface Job<Options = never, Result = unknown> {
  /** Is unique among all jobs. */
  readonly name: string
  readonly load: () => Promise<(context: never, options: Options) => Result | Promise<Result>>
}

/** `load` should import the function dynamically, so that only a worker that runs it pays for loading it. */
export function defineJob<Options, Result>(
  name: string,
  load: Job<Options, Result>['load'],
): Job<Options, Result> {
  return { name, load }
}
