import path from 'node:path'
import { disk } from '#engine/core/file/disk'
import { logAndContinue } from '#engine/core/file/error-log'
import { reasonFor } from '#engine/core/file/errors'
import { writePrivately } from '#engine/core/file/private-files'
import { SerialQueue } from '#shared/serial-queue'
import { formatSize } from '#shared/text/format'
import type { OpenDocument } from '../documents/open-document'
import type { Messages } from '../services/messages'
import type { Tabs } from '../tabs/tabs'
import { EditLog } from './edit-log'
import type { BackingRestorer, Mark, MarkRestorer, RecoveryExtensions } from './extensions'
import { LOG_SUFFIX, newSessionFolder, SESSION_FILE, type StoredSession, VERSION } from './format'
import { MAX_COPIED_BYTES } from './log-encoder'

/** Keeps on disk all that the next start needs, should this process die. */
export class Recovery {
  readonly extensions: RecoveryExtensions = { marks: [], backings: [] }
  readonly #folder = newSessionFolder()
  readonly #logs = new Map<OpenDocument, EditLog>()
  readonly #tabs: Tabs
  readonly #messages: Messages
  #session = JSON.stringify({ version: VERSION, tabs: [] })
  /** Each is said once, until it stops being true. */
  #warnings: readonly string[] = []
  readonly #flushes = new SerialQueue()
  #isClosed = false

  constructor(tabs: Tabs, messages: Messages) {
    this.#tabs = tabs
    this.#messages = messages
  }

  registerMarks<M extends Mark>(restorer: MarkRestorer<M>): void {
    this.extensions.marks.push(restorer)
  }

  registerBacking<Stored>(restorer: BackingRestorer<Stored>): void {
    this.extensions.backings.push(restorer)
  }

  /** Resolves to whether every edit is now safe. The user has been told if not. */
  flush(): Promise<boolean> {
    return this.#flushes.run(async () => {
      const warnings = this.#isClosed ? [] : await this.#write()
      for (const warning of warnings)
        if (!this.#warnings.includes(warning)) this.#messages.tell(warning, 'error')
      for (const warning of this.#warnings)
        if (!warnings.includes(warning)) this.#messages.withdraw(({ message }) => message === warning)
      this.#warnings = warnings
      return warnings.length === 0
    })
  }

  async close(): Promise<void> {
    this.#isClosed = true
    await this.#flushes.drain()
    await disk
      .rm(await this.#folder, { recursive: true, force: true })
      .catch(logAndContinue('remove the recovery folder'))
  }

  async #write(): Promise<string[]> {
    const folder = await this.#folder
    const warnings: string[] = []
    for (const file of this.#tabs.files)
      if (!this.#logs.has(file))
        this.#logs.set(
          file,
          new EditLog(path.join(folder, file.id + LOG_SUFFIX), file, this.extensions.marks),
        )

    for (const [file, log] of this.#logs) {
      const warn = (reason: string): unknown =>
        warnings.push(`Your edits to ${file.name} would not survive a crash: ${reason}. Save them soon.`)
      if (file.isClosed) this.#logs.delete(file)
      await (file.isClosed ? log.close() : log.flush()).catch((error: unknown) => warn(reasonFor(error)))
      if (log.isIncomplete && !file.isClosed)
        warn(`they use more than ${formatSize(MAX_COPIED_BYTES)} that no file holds any longer`)
    }

    const session = JSON.stringify(this.#describeTabs())
    if (session !== this.#session) {
      // Tabs and positions are not worth a warning. They are tried again at the next flush.
      await writePrivately(path.join(folder, SESSION_FILE), Buffer.from(session)).then(
        () => (this.#session = session),
        logAndContinue('store the open tabs'),
      )
    }
    return warnings
  }

  #describeTabs(): StoredSession {
    const { all, active, viewPositions } = this.#tabs
    return {
      version: VERSION,
      tabs: all.map((tab) => ({
        documents: tab.state.documents.map((document) => ({ id: document.id, path: document.path })),
        mode: tab.mode,
        place: viewPositions.get(tab.id),
        isActive: tab === active,
      })),
    }
  }
}
