import path from 'node:path'
import { EMPTY, type Slice } from '#engine/core/document/slice'
import { disk } from '#engine/core/file/disk'
import { codeOf } from '#engine/core/file/errors'
import { ungarbled } from '#engine/core/file/garbled-names'
import type { Source } from '#engine/core/file/source'
import { isWritable, isWriteProtected } from '#engine/core/file/target'
import type { DropAction } from '#shared/protocol/bridge'
import type { DiskFileOptions } from '../documents/disk-file'
import { OpenDocument } from '../documents/open-document'
import { type Input, type Inputs, nameOfInput, withTrueNames } from '../inputs/inputs'
import { FileBacking } from '../saving/file-backing'
import type { SaveServices } from '../saving/save'
import type { Tabs } from '../tabs/tabs'
import { UnloadedTab } from '../tabs/unloaded-tab'

/** What the command line asks of a workspace. */
export interface Launch {
  readonly paths: readonly string[]
  readonly isComparison: boolean
  /** The files open locked. */
  readonly isReadOnly: boolean
  /** Run beside any other Hexwright, in a process that ends when its tabs are closed. */
  readonly isAlone: boolean
}

/** Opens the files whose names end in `suffix` in a way of its own, in place of showing their bytes. */
export interface FileHandler {
  readonly suffix: string
  open(input: Input): Promise<void>
}

/** Shows two files side by side, of which the first may be open already. */
export type PairOpener = (inputs: readonly Input[], options: PairOptions) => Promise<void>

export interface PairOptions {
  readonly against?: OpenDocument | undefined
  readonly isLocked?: boolean
}

/** Makes documents, and shows them in tabs. */
export class Opener {
  readonly #services: SaveServices
  readonly #inputs: Inputs
  readonly #handlers: FileHandler[] = []
  #openPair: PairOpener = (inputs, options) => this.openFiles(inputs, options)
  readonly #loads = new WeakMap<UnloadedTab, Promise<void>>()

  constructor(services: SaveServices, inputs: Inputs) {
    this.#services = services
    this.#inputs = inputs
    services.tabs.onActivate((tab) => tab instanceof UnloadedTab && void this.#load(tab))
  }

  registerFileHandler(handler: FileHandler): void {
    this.#handlers.push(handler)
  }

  /** Without one, the two files open in a tab each. */
  registerPairOpener(openPair: PairOpener): void {
    this.#openPair = openPair
  }

  /** Makes a document that is saved as a plain file. Without a `path`, saving asks where. */
  createDocument(
    name: string,
    content: Source | Slice = EMPTY,
    options: DiskFileOptions & { readonly isLocked?: boolean } = {},
  ): OpenDocument {
    const created = new OpenDocument(name, content, (file) => new FileBacking(file, options, this.#services))
    created.isLocked = options.isLocked ?? false
    return created
  }

  newFile(): void {
    const { tabs } = this.#services
    const names = new Set(tabs.files.map((file) => file.name))
    let name = 'Untitled'
    for (let number = 2; names.has(name); number++) name = `Untitled ${number}`
    tabs.show(this.createDocument(name))
  }

  /** A file that cannot be opened is reported, and does not stop the rest. */
  async openFiles(inputs: readonly Input[], { isLocked = false }: PairOptions = {}): Promise<void> {
    const { tabs, messages } = this.#services
    const handlerOf = (input: Input): FileHandler | undefined =>
      this.#handlers.find(({ suffix }) => nameOfInput(input).endsWith(suffix))
    // Handlers go last, so that they can act on a file that comes with theirs.
    for (const input of inputs.filter((candidate) => !handlerOf(candidate)))
      await this.withDocuments([input], (files) => showInTab(tabs, files, { isLocked })).catch(
        messages.report,
      )
    for (const input of inputs) await handlerOf(input)?.open(input).catch(messages.report)
  }

  /** Only a path on the list of recent files can be opened this way. One whose file is gone leaves the list. */
  async openRecent(name: string): Promise<void> {
    const { preferences } = this.#services
    const file = preferences.recent.includes(name) ? name : await ungarbled(name).catch(() => name)
    if (!preferences.recent.includes(file)) return
    await this.openFiles([file])
    await disk.stat(file).catch((error: unknown) => {
      if (codeOf(error) === 'ENOENT') preferences.removeRecent(file)
    })
  }

  openLaunched({ paths, isComparison, isReadOnly }: Omit<Launch, 'isAlone'>): Promise<void> {
    const options = { isLocked: isReadOnly }
    return isComparison
      ? this.#openPair(paths, options).catch(this.#services.messages.report)
      : this.openFiles(paths, options)
  }

  /** Opens the tab that was closed last, as it was and where it was. */
  async reopenClosedTab(): Promise<void> {
    const { tabs } = this.#services
    const closed = tabs.closed.takeLatest()
    if (!closed) return
    const tab = tabs.addUnloaded(closed, closed.index)
    tabs.activate(tab)
    await this.#load(tab)
  }

  async openDropped(inputs: readonly Input[], action: DropAction): Promise<void> {
    if (action.kind === 'open') return this.openFiles(inputs)
    const pane = inputs.length === 1 ? action.against : undefined
    return this.#openPair(inputs, { against: pane && this.#services.tabs.fileIn(pane) })
  }

  /** Finds or makes a document for each input. One that `show` does not put in a tab at once is closed again. */
  async withDocuments(given: readonly Input[], show: (files: OpenDocument[]) => unknown): Promise<void> {
    const { tabs, preferences } = this.#services
    const inputs = await withTrueNames(given)
    return this.#inputs.withSources(inputs, async (sources) => {
      const writable = await Promise.all(
        sources.map(async (source) => source.kind === 'file' && isWritable(source.path).catch(() => false)),
      )
      const known = tabs.files
      const files = sources.map((source, index) => {
        const input = inputs[index]
        if (source.kind === 'scratch')
          return this.createDocument(nameOfStream(source), source, { isUpload: typeof input !== 'string' })
        const where = typeof input === 'string' ? input : source.path
        const file =
          known.find((open) => isDocumentOf(open, where, source)) ??
          this.createDocument(path.basename(where), source, {
            path: where,
            isReadOnly: !writable[index],
            isLocked: preferences.settings.opensLocked || !writable[index] || isWriteProtected(source),
          })
        known.push(file)
        preferences.addRecent(where)
        return file
      })
      try {
        show(files)
      } finally {
        await tabs.closeUnshown(files)
      }
    })
  }

  /** A tab whose files cannot be opened says why, and closes. */
  #load(tab: UnloadedTab): Promise<void> {
    const { messages, tabs } = this.#services
    const { paths, areLocked } = tab.description
    const load =
      this.#loads.get(tab) ??
      this.withDocuments(paths, (files) => {
        for (const [side, file] of files.entries())
          if (areLocked[side] && !tabs.files.includes(file)) file.isLocked = true
        tabs.fill(tab, files)
      })
        .catch(messages.report)
        .then(() => tabs.close(tab))
    this.#loads.set(tab, load)
    return load
  }
}

/** A file that is locked already stays so. */
export function showInTab(
  tabs: Tabs,
  files: readonly OpenDocument[],
  { isLocked = false }: PairOptions,
): void {
  for (const file of files) file.isLocked ||= isLocked
  tabs.show(...files)
}

/** The shell calls `<(…)` by a name such as /dev/fd/63. */
function nameOfStream(source: Source): string {
  return path.basename(source.path.replace(/^\/(?:dev|proc\/self)\/fd\//, 'pipe '))
}

/** A file may be open under this path, or under another that leads to it. */
function isDocumentOf({ backing, document }: OpenDocument, where: string, source: Source): boolean {
  const { path: own, onDisk } = backing.state
  const isSameFile = onDisk === 'same' && document.origin?.stamp.identity === source.stamp.identity
  return own === where || (own !== undefined && isSameFile)
}
