import { Cancelled, UserError } from '#shared/errors'
import type { Pane } from '#shared/protocol/pane'
import type { WorkspaceState } from '#shared/protocol/state'
import type { TabPosition } from '#shared/protocol/view-position'
import type { OpenDocument } from '../documents/open-document'
import { ClosedTabs } from './closed-tabs'
import { FileTab } from './file-tab'
import type { PairTabFactory, Tab } from './tab'
import { type TabDescription, UnloadedTab } from './unloaded-tab'

type TabListener = (tab: Tab) => void

/** The open tabs. A document stays open for as long as any of them shows it. */
export class Tabs {
  /** Where the user is in each tab, as the page last said. */
  readonly viewPositions = new Map<number, TabPosition>()
  readonly closed = new ClosedTabs()
  #tabs: Tab[] = []
  #active: Tab | undefined
  #lastId = 0
  #createPairTab: PairTabFactory | undefined
  readonly #showListeners: ((file: OpenDocument) => void)[] = []
  readonly #openListeners: TabListener[] = []
  readonly #activateListeners: TabListener[] = []
  readonly #closeListeners: TabListener[] = []
  readonly #onChange: () => void

  constructor(onChange: () => void) {
    this.#onChange = onChange
  }

  get all(): readonly Tab[] {
    return this.#tabs
  }

  get active(): Tab | undefined {
    return this.#active
  }

  get files(): OpenDocument[] {
    return [...new Set(this.#tabs.flatMap((tab) => tab.files))]
  }

  get state(): Pick<WorkspaceState, 'tabs' | 'activeTab' | 'viewPositions' | 'canReopenTab'> {
    return {
      tabs: this.#tabs.map((tab) => tab.state),
      activeTab: this.#active?.id,
      canReopenTab: !this.closed.isEmpty,
      viewPositions: Object.fromEntries(this.viewPositions),
    }
  }

  get(id: number): Tab {
    return this.#tabs.find((tab) => tab.id === id) ?? cancelCall()
  }

  fileIn({ tab, side }: Pane): OpenDocument {
    return this.get(tab).files[side] ?? cancelCall()
  }

  /** The documents that closing a tab would close. */
  filesOnlyIn(tab: Tab): OpenDocument[] {
    return [...new Set(tab.files)].filter((file) =>
      this.#tabs.every((other) => other === tab || !other.files.includes(file)),
    )
  }

  /** Says what kind of tab shows two documents. */
  registerPairTab(create: PairTabFactory): void {
    this.#createPairTab = create
  }

  /** `listener` is called each time that a document is put in a tab. */
  onShow(listener: (file: OpenDocument) => void): void {
    this.#showListeners.push(listener)
  }

  onOpen(listener: TabListener): void {
    this.#openListeners.push(listener)
  }

  onActivate(listener: TabListener): void {
    this.#activateListeners.push(listener)
  }

  /** `listener` is called just before a tab closes. */
  onClose(listener: TabListener): void {
    this.#closeListeners.push(listener)
  }

  /** Activates the tab that shows one document, or two side by side. It opens one if there is none. */
  show(...files: readonly OpenDocument[]): Tab {
    const tab = this.#place(
      files,
      this.#tabs.filter((other) => other instanceof UnloadedTab).find((other) => other.isFor(files)),
    )
    this.activate(tab)
    return tab
  }

  /** Undefined unless all its documents are files. */
  describe(tab: Tab): TabDescription | undefined {
    if (tab instanceof UnloadedTab) return tab.description
    const { id, files, mode } = tab
    const paths = files.flatMap((file) => file.backing.state.path ?? [])
    const areLocked = files.map((file) => file.isLocked)
    return paths.length < files.length
      ? undefined
      : { paths, areLocked, mode, position: this.viewPositions.get(id) }
  }

  /** Adds a tab whose files are opened when it is first activated. */
  addUnloaded(description: TabDescription, index = this.#tabs.length): UnloadedTab {
    const tab = new UnloadedTab(++this.#lastId, description)
    this.move(tab, index)
    return tab
  }

  /** Shows documents in place of an unloaded tab, unless that has been closed. It does not change which is active. */
  fill(unloaded: UnloadedTab, files: readonly OpenDocument[]): void {
    if (!this.#tabs.includes(unloaded)) return
    const tab = this.#place(files, unloaded)
    this.activate(this.#active === unloaded ? tab : this.#active)
  }

  /** Closes those of some documents that no tab shows. */
  async closeUnshown(files: readonly OpenDocument[]): Promise<void> {
    for (const file of new Set(files)) if (!this.files.includes(file)) await file.close()
  }

  /** Has every tab that shows one document show another in its place, and closes the first. */
  async replaceFile(old: OpenDocument, file: OpenDocument): Promise<void> {
    const outdated = this.#tabs.filter((tab) => tab.files.includes(old))
    for (const tab of outdated) {
      const files = tab.files.map((shown) => (shown === old ? file : shown))
      const existing = this.#find(files)
      const successor = existing ?? this.#create(files)
      if (!existing) this.#tabs = this.#tabs.toSpliced(this.#tabs.indexOf(tab), 0, successor)
      if (this.#active === tab) this.activate(successor)
    }
    await Promise.all(outdated.map((tab) => this.close(tab)))
  }

  activate(tab: Tab | undefined): void {
    this.#active = tab
    if (tab) for (const listener of this.#activateListeners) listener(tab)
    this.#onChange()
  }

  /** `index` is its place among the others. */
  move(tab: Tab, index: number): void {
    this.#tabs = this.#tabs.filter((other) => other !== tab).toSpliced(index, 0, tab)
    this.#onChange()
  }

  moveToEnd(tabs: readonly Tab[]): void {
    this.#tabs = [...this.#tabs.filter((tab) => !tabs.includes(tab)), ...new Set(tabs)]
    this.#onChange()
  }

  async close(tab: Tab): Promise<void> {
    const index = this.#tabs.indexOf(tab)
    if (index < 0) return
    const orphans = this.filesOnlyIn(tab)
    for (const listener of this.#closeListeners) listener(tab)
    this.#tabs = this.#tabs.toSpliced(index, 1)
    this.activate(this.#active === tab ? (this.#tabs[index] ?? this.#tabs.at(-1)) : this.#active)
    this.viewPositions.delete(tab.id)
    tab.close()
    await Promise.all(orphans.map((file) => file.close()))
  }

  /** Finds or opens the tab of some documents. A new one takes the place of `unloaded`, and starts as that says. */
  #place(files: readonly OpenDocument[], unloaded: UnloadedTab | undefined): Tab {
    const tab = this.#find(files) ?? this.#create(files)
    if (!this.#tabs.includes(tab)) {
      const { mode, position } = unloaded?.description ?? {}
      this.#tabs = this.#tabs.toSpliced(unloaded ? this.#tabs.indexOf(unloaded) : this.#tabs.length, 0, tab)
      for (const listener of this.#openListeners) listener(tab)
      if (mode !== undefined) tab.restoreMode?.(mode)
      if (position) this.viewPositions.set(tab.id, position)
    }
    this.#tabs = this.#tabs.filter((other) => other !== unloaded)
    for (const listener of this.#showListeners) for (const file of files) listener(file)
    return tab
  }

  #find(files: readonly OpenDocument[]): Tab | undefined {
    return this.#tabs.find(
      (tab) => tab.files.length === files.length && tab.files.every((file, side) => file === files[side]),
    )
  }

  #create([a, b]: readonly OpenDocument[]): Tab {
    const id = ++this.#lastId
    if (!b) return new FileTab(id, a!, this.#onChange)
    if (!this.#createPairTab) throw new UserError('Two files cannot be shown side by side.')
    return this.#createPairTab(id, [a!, b])
  }
}

/** A call can cross with the closing of its tab. That is no one's mistake, so it is dropped. */
function cancelCall(): never {
  throw new Cancelled()
}
