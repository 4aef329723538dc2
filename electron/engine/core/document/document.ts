import { UserError } from '#shared/errors'
import type { Range } from '#shared/range'
import type { Source } from '../file/source'
import { SourceRefs } from '../file/source-refs'
import { applyChange, type Change } from './change'
import { detachSmallSlices } from './detach'
import { keepingAddresses } from './gaps'
import { History, type Step } from './history'
import { EMPTY, mapPieces, type Slice, sliceOfSource, sourcesOf, subslice } from './slice'

/** Half of the largest exact integer, so that the cells of two documents side by side can still be counted exactly. */
const MAX_SIZE = 2 ** 52

export interface Edit {
  readonly range: Range
  readonly inserted: Slice
}

/** A document's content at one moment, and what it was when last opened or saved. */
export interface DocumentSnapshot {
  readonly content: Slice
  readonly saved: Slice
}

/** What has happened to a document. Undo and redo count as edits. A save has no changes. */
export interface DocumentEvent {
  readonly kind: 'edited' | 'saved' | 'reloaded'
  readonly changes: readonly Change[]
}

type Listener = (event: DocumentEvent) => void

/** Is called when a save begins. What it returns is called if that succeeds, with the changes made in the meantime. */
type SaveListener = () => (meanwhile: readonly Change[]) => void

/**
 * Bytes that are being edited, with their undo history.
 *
 * Contract: the content is an immutable slice, which each edit replaces. So a job or a save can take `content`
 * and use it for as long as it likes, if it retains the sources. Listeners hear of every change before the call
 * that made it returns. The document keeps open every source that its content or its history needs.
 *
 * Thread: the main one. A worker sees only slices.
 *
 * To add a kind of edit, call `edit` with ranges and slices. To add a kind of document, write a `Backing`.
 */
export class Document {
  /** An edit moves no byte that lies past the next gap. */
  keepsAddresses = false
  /** Is called before every edit, undo and redo, and may throw to refuse it. */
  checkEditable: (() => void) | undefined
  #content: Slice
  #version = 0
  #history = new History()
  /** What is on disk, and the state in which the document equals it. */
  #saved: { readonly source: Source | undefined; readonly state: Step }
  /** The state that was last handed to a save. Undo must be able to stop there, so its step is never extended. */
  #lastSavedStep: Step | undefined
  /** What counts as saved while there is no source for that. */
  #savedSlice: Slice
  readonly #sourceRefs: SourceRefs
  readonly #listeners = new Set<Listener>()
  readonly #saveListeners = new Set<SaveListener>()

  /** A document that starts from a slice has no file behind it. */
  constructor(origin: Source | Slice = EMPTY) {
    this.#savedSlice = 'descriptor' in origin ? EMPTY : origin
    this.#saved = { source: 'descriptor' in origin ? origin : undefined, state: this.#history.state }
    this.#content = this.#savedContent
    this.#sourceRefs = new SourceRefs(this.#savedSources)
  }

  get content(): Slice {
    return this.#content
  }

  get snapshot(): DocumentSnapshot {
    return { content: this.#content, saved: this.#savedContent }
  }

  /** The file as it was when last opened or saved. */
  get origin(): Source | undefined {
    return this.#saved.source
  }

  /** Rises whenever the content, or which of it is unsaved, changes. */
  get version(): number {
    return this.#version
  }

  get isModified(): boolean {
    return this.#history.state !== this.#saved.state
  }

  get history(): Pick<History, 'canUndo' | 'canRedo' | 'undoOrder' | 'redoOrder'> {
    return this.#history
  }

  get #savedContent(): Slice {
    return this.origin ? sliceOfSource(this.origin) : this.#savedSlice
  }

  get #savedSources(): Source[] {
    return this.origin ? [this.origin] : [...sourcesOf(this.#savedSlice)]
  }

  /** Makes edits as one step, and returns the changes. Each one's range is in the content as those before it left it. */
  edit(...edits: Edit[]): readonly Change[] {
    return this.#applyEdits(edits, (step) => this.#history.push(step))
  }

  /** Makes an edit that carries on the last step, as typing does. */
  extend(edit: Edit): readonly Change[] {
    const isSavePoint = this.#history.state === this.#lastSavedStep
    return this.#applyEdits([edit], (step) =>
      isSavePoint ? this.#history.push(step) : this.#history.extend(step),
    )
  }

  undo(): readonly Change[] {
    this.checkEditable?.()
    return this.#replay(this.#history.undo())
  }

  redo(): readonly Change[] {
    this.checkEditable?.()
    return this.#replay(this.#history.redo())
  }

  /**
   * Has `write` store the content as it is now. From then on, the document reads from the source that `write`
   * returns. There is none if the content was stored in another form, such as Intel HEX. Edits made meanwhile stay
   * unsaved.
   */
  async save(write: (content: Slice) => Promise<Source | undefined>): Promise<void> {
    const state = (this.#lastSavedStep = this.#history.state)
    const meanwhile: Change[] = []
    const stopListening = this.listen(({ changes }) => meanwhile.push(...changes))
    const content = this.#content
    const onSaved = [...this.#saveListeners].map((listener) => listener())
    const source = await write(content).finally(stopListening)
    if (source) this.#sourceRefs.add([source])
    else this.#savedSlice = mapPieces(content, (piece) => ({ ...piece, isCopy: false }))
    this.#saved = { source, state }
    for (const listener of onSaved) listener(meanwhile)
    this.#setContent(
      'saved',
      this.isModified ? meanwhile.reduce(applyChange, this.#savedContent) : this.#savedContent,
      [],
    )
    await source?.release()
  }

  /**
   * Takes new content of the file, whose first `unchanged` bytes are known to be the same. The history can be
   * kept only by a document without unsaved edits, and only if no byte has moved.
   */
  reload(source: Source, unchanged: number, history: 'keep-history' | 'clear-history'): void {
    const tailOf = (slice: Slice): Slice => subslice(slice, { start: unchanged, end: slice.length })
    this.#sourceRefs.add([source])
    if (history === 'clear-history') this.#history = new History()
    this.#saved = { source, state: (this.#lastSavedStep = this.#history.state) }
    this.#setContent('reloaded', this.#savedContent, [
      { offset: unchanged, removed: tailOf(this.#content), inserted: tailOf(this.#savedContent) },
    ])
  }

  /** Tells the listeners that any byte may have changed, though none has moved. It is no step to undo. */
  invalidate(): void {
    this.#setContent('reloaded', this.#content, [
      { offset: 0, removed: this.#content, inserted: this.#content },
    ])
  }

  /**
   * Lets go of the files that saves have replaced, but for those that undo needs. If these take more
   * than `budget` bytes of disk, the oldest steps are forgotten, and this returns true.
   */
  async releaseUnneededSources(budget = Infinity): Promise<boolean> {
    for (const source of this.#history.sources()) if (source.isLost) this.#history.forget(source)
    await detachSmallSlices(this.#history, this.#sourceRefs)
    const replaced: Source[] = []
    for (const source of this.#history.sources()) if (await source.isUnlinked()) replaced.push(source)
    // The latest is always kept, so that the last save can be undone however large the file.
    let used = 0
    const excess = replaced
      .toReversed()
      .filter((source, age) => (used += source.size - source.holes) > budget && age > 0)
    for (const source of excess) this.#history.forget(source)
    await this.#sourceRefs.release(
      new Set([...sourcesOf(this.#content), ...this.#history.sources(), ...this.#savedSources]),
    )
    return excess.length > 0
  }

  listen(listener: Listener): () => void {
    this.#listeners.add(listener)
    return () => this.#listeners.delete(listener)
  }

  listenToSaves(listener: SaveListener): void {
    this.#saveListeners.add(listener)
  }

  close(): Promise<void> {
    return this.#sourceRefs.release()
  }

  #applyEdits(edits: readonly Edit[], record: (step: Step) => void): readonly Change[] {
    this.checkEditable?.()
    let content = this.#content
    const step: Step = []
    const applyEdits = ({ range, inserted }: Edit): void => {
      const change = { offset: range.start, removed: subslice(content, range), inserted }
      if (change.removed.length === 0 && inserted.length === 0) return
      content = applyChange(content, change)
      if (content.length > MAX_SIZE)
        throw new UserError('That would make the file larger than 4 PiB, which is the limit.')
      step.push(change)
    }
    for (const edit of edits)
      (this.keepsAddresses ? keepingAddresses(content, edit) : [edit]).forEach(applyEdits)
    if (step.length === 0) return step
    for (const { inserted } of step) this.#sourceRefs.add(sourcesOf(inserted))
    record(step)
    return this.#setContent('edited', content, step)
  }

  #replay(changes: readonly Change[]): readonly Change[] {
    if (changes.length === 0) return changes
    return this.#setContent(
      'edited',
      this.isModified ? changes.reduce(applyChange, this.#content) : this.#savedContent,
      changes,
    )
  }

  #setContent(kind: DocumentEvent['kind'], content: Slice, changes: readonly Change[]): readonly Change[] {
    this.#content = content
    this.#version++
    for (const listener of this.#listeners) listener({ kind, changes })
    return changes
  }
}
