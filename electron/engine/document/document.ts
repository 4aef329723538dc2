import type { Range } from '#shared/range'
import { Holdings } from '../file/holdings'
import type { Source } from '../file/source'
import { applyChange, type Change, inverseOf } from './change'
import { type Slice, sliceOfSource, sourcesOf, subslice } from './slice'

/** What one Undo takes back. A step also names the state that it leads to. */
type Step = readonly Change[]

/** Stands for the state before any step. */
const ORIGIN: Step = []

export interface Edit {
  readonly range: Range
  readonly inserted: Slice
}

type Listener = (changes: readonly Change[]) => void

/** Bytes being edited, with their history. It keeps open every source that either of them needs. */
export class Document {
  #content: Slice
  #version = 0
  /** What is on disk, and the state in which the document equals it, if there is one. */
  #saved: { readonly content: Slice; readonly state: Step | undefined }
  readonly #done: Step[] = []
  readonly #undone: Step[] = []
  readonly #holdings: Holdings
  readonly #listeners = new Set<Listener>()

  constructor(content: Slice) {
    this.#content = content
    this.#saved = { content, state: ORIGIN }
    this.#holdings = new Holdings(sourcesOf(content))
  }

  get content(): Slice {
    return this.#content
  }

  /** Rises with every change of content. */
  get version(): number {
    return this.#version
  }

  get isModified(): boolean {
    return this.#state !== this.#saved.state
  }

  get canUndo(): boolean {
    return this.#done.length > 0
  }

  get canRedo(): boolean {
    return this.#undone.length > 0
  }

  get #state(): Step {
    return this.#done.at(-1) ?? ORIGIN
  }

  /** Makes edits as one step. Each one's range is in the content as those before it left it. */
  edit(...edits: Edit[]): Step {
    let content = this.#content
    const step: Change[] = []
    for (const { range, inserted } of edits) {
      const change = { offset: range.start, removed: subslice(content, range), inserted }
      if (change.removed.length === 0 && inserted.length === 0) continue
      this.#holdings.add(sourcesOf(inserted))
      content = applyChange(content, change)
      step.push(change)
    }
    if (step.length === 0) return step
    this.#done.push(step)
    this.#undone.length = 0
    return this.#arrive(content, step)
  }

  /** Returns the changes that it made, as `edit` and `redo` do. */
  undo(): Step {
    const step = this.#done.pop()
    if (!step) return []
    this.#undone.push(step)
    return this.#replay(step.map(inverseOf).toReversed())
  }

  redo(): Step {
    const step = this.#undone.pop()
    if (!step) return []
    this.#done.push(step)
    return this.#replay(step)
  }

  /** Has `write` store the content as it is now, and rebases onto the result. Edits made meanwhile stay unsaved. */
  async save(write: (content: Slice) => Promise<Source>): Promise<void> {
    const state = this.#state
    const meanwhile: Change[] = []
    const stopListening = this.listen((changes) => meanwhile.push(...changes))
    try {
      const source = await write(this.#content)
      this.#holdings.add([source])
      this.#saved = { content: sliceOfSource(source), state }
      this.#content = this.isModified
        ? meanwhile.reduce(applyChange, this.#saved.content)
        : this.#saved.content
      await source.release()
      await this.#releaseUnneeded()
    } finally {
      stopListening()
    }
  }

  /** Records that the file now holds something that no state of this document equals. */
  forgetSavedState(): void {
    this.#saved = { ...this.#saved, state: undefined }
  }

  listen(listener: Listener): () => void {
    this.#listeners.add(listener)
    return () => this.#listeners.delete(listener)
  }

  close(): Promise<void> {
    return this.#holdings.release()
  }

  #replay(changes: Step): Step {
    const content = this.isModified ? changes.reduce(applyChange, this.#content) : this.#saved.content
    return this.#arrive(content, changes)
  }

  #arrive(content: Slice, changes: Step): Step {
    this.#content = content
    this.#version++
    for (const listener of this.#listeners) listener(changes)
    return changes
  }

  #releaseUnneeded(): Promise<void> {
    const needed = sourcesOf(this.#content, this.#saved.content)
    for (const { removed, inserted } of [...this.#done, ...this.#undone].flat()) {
      for (const source of sourcesOf(removed, inserted)) needed.add(source)
    }
    return this.#holdings.release(needed)
  }
}
