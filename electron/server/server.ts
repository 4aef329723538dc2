import path from 'node:path'
import * as v from 'valibot'
import type { WebSocket } from 'ws'
import { confine } from '#engine/core/file/confinement'
import { logAndContinue } from '#engine/core/file/error-log'
import { explainFailure } from '#engine/core/file/errors'
import { CLOSE_CODES, type PageServices, type ServerServices } from '#shared/browser/protocol'
import { Cancelled } from '#shared/errors'
import { dropActionSchema } from '#shared/protocol/bridge'
import { wholeNumber } from '#shared/protocol/schemas'
import type { Services } from '#workspace/core/feature'
import type { Launch } from '#workspace/core/opening/opener'
import { Workspace } from '#workspace/core/workspace'
import { FEATURES } from '#workspace/index'
import { createHost } from './host'
import { listen } from './http'
import { listFolder } from './listing'
import { Page } from './page'
import { Uploads } from './uploads'

const droppedSchema = v.array(v.object({ ticket: v.string(), name: v.string(), size: wholeNumber }))

export interface ServerOptions extends Launch {
  /** The folder that Hexwright is installed in. */
  readonly installation: string
  readonly root: string
  /** 0 for any that is free. */
  readonly port: number
}

export interface Server {
  readonly url: string
  /** Resolves if the server was started for some files alone, once the user has closed them. */
  readonly finished: Promise<void>
  /** Resolves to whether there were unsaved edits. The next start offers to restore them. */
  stop(): Promise<boolean>
}

/** Serves a workspace to one page at a time. It confines the whole process to the root and the named files. */
export async function startServer(options: ServerOptions): Promise<Server> {
  const { installation, port, paths, isAlone } = options
  const root = await explainFailure(`serve ${options.root}`, () => confine(options.root, paths))
  let page: Page | undefined
  const pageNow = (): PageServices => {
    if (!page) throw new Cancelled()
    return page.services
  }
  const resources = path.join(installation, 'resources')
  const workspace: Workspace = new Workspace(
    createHost({ resources, root, page: pageNow, messages: () => messages }),
    FEATURES,
  )
  const { messages, opener }: Services = workspace.services
  await workspace.load()

  const uploads = new Uploads()
  const services: ServerServices = {
    list: (folder, filter) => listFolder(root, v.parse(v.string(), folder), v.parse(v.string(), filter)),
    async drop(files, action): Promise<void> {
      const incoming = v.parse(droppedSchema, files).map((file) => uploads.incoming(file, pageNow()))
      await opener.openDropped(incoming, v.parse(dropActionSchema, action)).catch(messages.report)
    },
  }

  /**
   * A page that has just loaded replaces the current one. A page that was replaced cannot take over again by
   * reconnecting.
   */
  const connect = (socket: WebSocket, query: URLSearchParams): void => {
    // The socket closes itself after an error, such as a message that is too large.
    socket.on('error', logAndContinue('keep a socket open'))
    const id = query.get('page') ?? ''
    if (id !== page?.id) {
      if (query.has('again')) return socket.close(CLOSE_CODES.replaced)
      page?.end('replaced')
      page = new Page(id, workspace, services)
    }
    page.attach(socket)
  }

  const folder = path.join(installation, 'out/renderer')
  const listener = await explainFailure(`listen on port ${port}`, () =>
    listen(port, { folder, connect, upload: (ticket, body) => uploads.receive(ticket, body) }),
  )
  void workspace.start(options)

  return {
    url: listener.url,
    finished: new Promise((resolve) => isAlone && workspace.onLastTabClosed(resolve)),
    async stop(): Promise<boolean> {
      page?.end('stopped')
      const hadEdits = await workspace.suspend()
      listener.close()
      return hadEdits
    },
  }
}
