import { keepCopyIfSmall } from '#engine/core/document/backup'
import { Document, type Edit } from '#engine/core/document/document'
import { type Slice, sliceOfSource } from '#engine/core/document/slice'
import type { Source } from '#engine/core/file/source'
import { UserError } from '#shared/errors'
import type { DocumentState } from '#shared/protocol/state'
import { SerialQueue } from '#shared/serial-queue'
import type { Backing } from './backing'
import { Display } from './display'

let lastId = 0

export type BackingFactory = (file: OpenDocument) => Backing

/**
 * A document that is open in the workspace, with its name and its backing. Every tab that shows it shares it.
 * It has no field for any feature: see `Attachments`.
 */
export class OpenDocument {
  readonly id = ++lastId
  readonly document: Document
  readonly backing: Backing
  readonly display = new Display()
  /** Saves and reloads go through this, so that each finds the file as the one before left it. */
  readonly diskQueue = new SerialQueue()
  name: string
  /** While it is locked, every edit is refused, and so is writing anything else over its file. */
  isLocked = false
  /**
   * Set while its file is saved by a shift, during which it takes no edit. From `moving` on, that save's journal has its
   * edits, and recovery must not.
   */
  shiftStage: 'preparing' | 'moving' | undefined
  #isClosed = false
  #keptOrigin: Source | undefined
  readonly #closeListeners: (() => void)[] = []

  constructor(name: string, content: Source | Slice, createBacking: BackingFactory) {
    this.name = name
    this.document = new Document(content)
    this.document.listen(() => this.#keepOrigin())
    this.document.checkEditable = (): void => this.checkUnlocked()
    this.backing = createBacking(this)
    this.document.keepsAddresses = this.backing.addresses !== undefined
  }

  get isClosed(): boolean {
    return this.#isClosed
  }

  /** The address of the first byte. */
  get base(): number {
    return this.backing.addresses?.base ?? this.display.base
  }

  /** What to build the suggestion of a save dialog on. */
  get pathOrName(): string {
    return this.backing.knownPath ?? this.name
  }

  get state(): DocumentState {
    const { content, version, isModified, history, keepsAddresses } = this.document
    return {
      ...this.backing.state,
      ...this.display.state,
      id: this.id,
      version,
      name: this.name,
      size: content.length,
      base: this.base,
      hasAddresses: keepsAddresses,
      isModified,
      isLocked: this.isLocked,
      canUndo: history.canUndo,
      canRedo: history.canRedo,
      undoOrder: history.undoOrder,
      redoOrder: history.redoOrder,
    }
  }

  get lockedMessage(): string {
    return `${this.name} is locked. To edit it, click the lock in the status bar, or use File > Lock.`
  }

  get shiftingMessage(): string {
    return `${this.name} is being saved, and cannot be edited until that has ended.`
  }

  checkUnlocked(): void {
    if (this.isLocked) throw new UserError(this.lockedMessage)
    if (this.shiftStage) throw new UserError(this.shiftingMessage)
  }

  /** Makes edits that have already happened, as before a crash or on disk. The lock does not stop those. */
  restoreEdits(edits: readonly Edit[]): void {
    const { isLocked } = this
    this.isLocked = false
    try {
      this.document.edit(...edits)
    } finally {
      this.isLocked = isLocked
    }
  }

  onClose(listener: () => void): void {
    this.#closeListeners.push(listener)
  }

  close(): Promise<void> {
    this.#isClosed = true
    for (const listener of this.#closeListeners.splice(0)) listener()
    return this.diskQueue.run(() => this.document.close())
  }

  /** Copies a small file into memory at its first edit, so that other programs cannot spoil the unsaved work. */
  #keepOrigin(): void {
    const { origin, isModified } = this.document
    if (!isModified || !origin || origin === this.#keptOrigin) return
    this.#keptOrigin = origin
    void keepCopyIfSmall(sliceOfSource(origin))
  }
}
