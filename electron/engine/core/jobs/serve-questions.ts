import { once } from 'node:events'
import { createBirpc } from 'birpc'
import type { JobContext } from './job'

/** The worker's side of a `WorkerSession`. It gives nothing back: its type only tells the session what it can ask. */
export async function serveQuestions<Api extends object>(
  { port }: Pick<JobContext, 'port'>,
  api: Api,
): Promise<Api | undefined> {
  if (!port) return undefined
  createBirpc(api, {
    post: (message: unknown) => port.postMessage(message),
    on: (listener) => port.on('message', listener),
  })
  await once(port, 'close')
  return undefined
}
