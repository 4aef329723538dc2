import { MessageChannel, type MessagePort } from 'node:worker_threads'
import { type BirpcReturn, createBirpc } from 'birpc'
import { Cancelled } from '#shared/errors'
import type { Slice } from '../document/slice'
import type { Job } from './job'
import { runJob } from './run-job'

/** A job that stays alive, and answers questions about its inputs until it is closed. It calls `serveQuestions`. */
export class WorkerSession<Api extends object> {
  readonly api: BirpcReturn<Api>
  readonly close: () => void
  /** The error that ended the session, once it has ended. */
  ending: unknown

  static open<Api extends object, Options>(
    job: Job<Options, Api | undefined>,
    inputs: readonly Slice[],
    options: NoInfer<Options>,
  ): WorkerSession<Api> {
    return new WorkerSession((port, signal) =>
      runJob(job, { inputs, options, port, priority: 'foreground' }, { signal }),
    )
  }

  private constructor(start: (port: MessagePort, signal: AbortSignal) => Promise<unknown>) {
    const { port1: port, port2: questions } = new MessageChannel()
    const controller = new AbortController()
    this.api = createBirpc<Api>(
      {},
      {
        post: (message: unknown) => port.postMessage(message),
        on: (listener) => port.on('message', listener),
        timeout: -1,
      },
    )
    const end = (reason: unknown): void => {
      this.ending ??= reason
      void this.api.$rejectPendingCalls(({ reject }) => reject(reason))
      this.api.$close()
      port.close()
    }
    this.close = (): void => {
      end(new Cancelled())
      controller.abort()
    }
    start(questions, controller.signal).catch(end)
  }
}
