import path from 'node:path'
import * as v from 'valibot'
import { disk } from '#engine/core/file/disk'
import { logAndContinue } from '#engine/core/file/error-log'
import { reasonFor } from '#engine/core/file/errors'
import { WorkerSession } from '#engine/core/jobs/worker-session'
import { type TaskContext, throwIfCancelled } from '#engine/core/task/task-context'
import type { Template } from '#engine/features/structure/interpreter'
import { exploreStructureJob } from '#engine/features/structure/jobs'
import type { TemplateFile } from '#engine/features/structure/language/compile'
import type { Templates } from '#engine/features/structure/templates'
import type { Explorer } from '#engine/features/structure/views/explorer'
import type { StructureState } from '#shared/contracts/structure'
import { Cancelled } from '#shared/errors'
import type { StyledRange } from '#shared/protocol/cells'
import type { Range } from '#shared/range'
import type { Attachment } from '../../core/documents/attachments'
import type { OpenDocument } from '../../core/documents/open-document'
import type { Services } from '../../core/feature'
import type { JobServices } from '../../core/services/base-services'

/** How often the page hears that indexing has got further. */
const REPORT_MS = 250
/** A worker that no panel is showing is let go after this long. */
const IDLE_MS = 20_000

/** A template's path, or the template itself if it has no file on this machine. */
export type TemplateChoice = string | TemplateFile

type StructureServices = JobServices & Pick<Services, 'memory'>
type ExplorerSession = WorkerSession<Explorer>

interface LoadedTemplate {
  readonly id: string
  readonly title: string
  readonly template: Template
}

/** Reads a document by a template, and follows changes to either of them. */
export class DocumentStructure implements Attachment<StructureState> {
  isShown = false
  readonly #file: OpenDocument
  readonly #templates: Templates
  readonly #services: StructureServices
  readonly #onExplorerUsed: () => void
  readonly #stopListening: () => void
  readonly #templateListeners = new Set<() => void>()
  /** Undefined if the template is picked by magic bytes. */
  #choice: TemplateChoice | undefined
  #loaded: LoadedTemplate | undefined
  #problem: string | undefined
  /** What each of the template's files was like when it was read. */
  #stamps = new Map<string, string>()
  #session: Promise<ExplorerSession | undefined> | undefined
  #indexing: ExplorerSession | undefined
  #isStopped = false
  #revision = 0
  #applied = 0
  #lastAsked = 0

  constructor(
    file: OpenDocument,
    templates: Templates,
    services: StructureServices,
    onExplorerUsed: () => void,
  ) {
    this.#onExplorerUsed = onExplorerUsed
    this.#file = file
    this.#templates = templates
    this.#services = services
    this.#choice = services.memory.recall(file, 'template', v.string())
    this.#stopListening = file.document.listen(() => this.#restart())
  }

  get state(): StructureState {
    return {
      revision: this.#revision,
      isShown: this.isShown,
      applied: this.#applied,
      template: this.#loaded && { id: this.#loaded.id, title: this.#loaded.title },
      isAutomatic: this.#choice === undefined,
      problem: this.#problem,
      isStopped: this.#isStopped,
    }
  }

  choose(choice: TemplateChoice | undefined): void {
    this.#choice = choice
    this.#services.memory.remember(this.#file, { template: typeof choice === 'string' ? choice : undefined })
    this.#loaded = undefined
    this.#applied++
    this.#restartWithNewTemplate()
  }

  /** `listener` is called when the user applies a template, or saves one of its files. */
  listenToTemplate(listener: () => void): () => void {
    this.#templateListeners.add(listener)
    return () => this.#templateListeners.delete(listener)
  }

  resume(): void {
    this.#isStopped = false
    this.#changed()
  }

  async template(): Promise<Template | undefined> {
    for (;;) {
      this.#lastAsked = Date.now()
      const opening = this.#open()
      const session = await opening
      // A session that was closed while it opened says nothing of the template.
      if (this.#session === opening) return session && this.#loaded?.template
    }
  }

  /** Undefined where there is no template that can be used. */
  async ask<T>(question: (explorer: ExplorerSession['api']) => Promise<T>): Promise<T | undefined> {
    this.#lastAsked = Date.now()
    const opening = this.#open()
    const session = await opening
    if (this.#session !== opening) throw new Cancelled()
    if (!session) return undefined
    if (session.ending) throw session.ending
    const answer = await question(session.api)
    void this.#index(session)
    return answer
  }

  /** In a comparison, colour is kept for the differences. */
  async highlights(ranges: readonly Range[], paneCount: number): Promise<StyledRange[]> {
    if (!this.isShown || paneCount > 1) return []
    return (await this.ask((explorer) => explorer.tints(ranges))) ?? []
  }

  /** Reloads a template that has been saved, and lets go of a worker that is not needed. */
  async poll(): Promise<void> {
    if (!this.isShown && !this.#indexing && Date.now() - this.#lastAsked > IDLE_MS) this.closeExplorer()
    const stamps = this.#stamps
    for (const [file, stamp] of stamps) {
      if ((await stampOf(file)) === stamp || stamps !== this.#stamps) continue
      this.#stamps = new Map()
      this.#loaded &&= { ...this.#loaded, template: [] }
      this.#restartWithNewTemplate()
    }
  }

  /** Frees its worker. The next question starts another. */
  closeExplorer(): void {
    void this.#session?.then((session) => session?.close())
    this.#session = undefined
  }

  close(): void {
    this.#stopListening()
    this.closeExplorer()
  }

  #changed(): void {
    this.#revision++
    this.#services.onChange()
  }

  #restart(): void {
    this.closeExplorer()
    this.#isStopped = false
    this.#changed()
  }

  #restartWithNewTemplate(): void {
    this.#restart()
    for (const listener of this.#templateListeners) listener()
  }

  #open(): Promise<ExplorerSession | undefined> {
    if (this.#file.isClosed) return Promise.reject(new Cancelled())
    this.#onExplorerUsed()
    const open = async (): Promise<ExplorerSession | undefined> => {
      const stamps = new Map<string, string>()
      const [outcome] = await Promise.allSettled([this.#load(stamps)])
      if (this.#session !== opening) return undefined
      if (stamps.size > 0) this.#stamps = stamps
      this.#problem = outcome.status === 'rejected' ? reasonFor(outcome.reason) : undefined
      this.#services.onChange()
      if (outcome.status === 'rejected') return undefined
      this.#loaded = outcome.value
      const template = this.#loaded?.template
      return template && WorkerSession.open(exploreStructureJob, [this.#file.document.content], { template })
    }
    const opening: Promise<ExplorerSession | undefined> = (this.#session ??= open())
    return opening
  }

  async #load(stamps: Map<string, string>): Promise<LoadedTemplate | undefined> {
    const choice = this.#choice ?? (await this.#templates.detectTemplate(this.#file.document.content, {}))
    if (choice === undefined) return undefined
    const id = typeof choice === 'string' ? choice : choice.path
    if (this.#loaded?.id === id && this.#loaded.template.length > 0) return this.#loaded

    this.#loaded = { id, title: path.basename(id), template: [] }
    const watch = async (file: string): Promise<unknown> => stamps.set(file, await stampOf(file))
    if (typeof choice === 'string') await watch(choice)
    const top = typeof choice === 'string' ? await this.#templates.read(choice, {}) : choice
    return { id, ...(await this.#templates.load(top, [], {}, watch)) }
  }

  /** Finishes the indexing that the answers so far have begun. It goes in short steps, so that more questions can come between. */
  async #index(session: ExplorerSession): Promise<void> {
    if (this.#indexing === session || this.#isStopped) return
    this.#indexing = session
    let reported: number | undefined
    const indexInSteps = async (task: TaskContext): Promise<void> => {
      for (
        let done = await session.api.continueIndexing();
        done !== undefined;
        done = await session.api.continueIndexing()
      ) {
        task.onProgress?.({ done, total: this.#file.document.content.length })
        reported ??= Date.now()
        this.#isStopped = task.signal?.aborted ?? false
        throwIfCancelled(task)
        if (Date.now() - reported < REPORT_MS) continue
        reported = Date.now()
        this.#changed()
      }
    }
    // If the worker has failed, the next question says so.
    await this.#services.jobs
      .run(`Indexing ${this.#file.name}`, {}, indexInSteps)
      .catch(logAndContinue('index a file'))
    if (this.#indexing === session) this.#indexing = undefined
    if (reported !== undefined) this.#changed()
  }
}

async function stampOf(file: string): Promise<string> {
  const stats = await disk.stat(file).catch(() => undefined)
  return [stats?.ino, stats?.size, stats?.mtimeNs].join()
}
