// The messages between the main thread and a worker.

import type { MessagePort } from 'node:worker_threads'
import type { PackedSlice } from './packed-slice'

/** An empty file, open for writing. If `sparse`, blocks of zeros become holes. */
export interface FileOutput {
  readonly descriptor: number
  readonly sparse: boolean
  /** It is to hold the job's first input, byte for byte, so it may share blocks with that input's files. */
  readonly isCopy?: boolean
}

export interface JobRequest {
  /** For replies. */
  readonly port: MessagePort
  /** Becomes the `port` of the job's context. */
  readonly jobPort: MessagePort | undefined
  readonly name: string
  readonly inputs: readonly PackedSlice[]
  readonly options: unknown
  /** Without it, output is posted back a chunk at a time, and a reply frees each chunk's buffer. */
  readonly file: FileOutput | undefined
  /** Shared memory, indexed by CANCELLED and PROGRESS. A job's loops never yield, so a message would not reach them. */
  readonly signals: Int32Array
}

export const CHUNK_SIZE = 256 * 1024

export const CANCELLED = 0
export const PROGRESS = 1
export const FULL_PROGRESS = 1_000_000

export type JobOutcome =
  | { readonly kind: 'result'; readonly result: unknown }
  | { readonly kind: 'failure'; readonly reason: string }

export type JobReply = JobOutcome | { readonly kind: 'output'; readonly bytes: Uint8Array }
