import type { Source } from '../file/source'
import { type Change, inverseOf, mergeChanges } from './change'
import { type Slice, sourcesOf } from './slice'

/** The changes that one Undo takes back. A step's identity also stands for the state of the document after it. */
export type Step = Change[]

const identities = new WeakMap<Slice, object>()

/** A key for a slice in a step, which stays the same when a copy takes that slice's place. */
export function identityOf(slice: Slice): object {
  const identity = identities.get(slice) ?? {}
  identities.set(slice, identity)
  return identity
}

/** When each step was last made, undone or redone, counted over all documents. */
const orderOfStep = new WeakMap<Step, number>()
let lastOrder = 0

function stamped(step: Step): Step {
  orderOfStep.set(step, ++lastOrder)
  return step
}

export class History {
  #done: Step[] = []
  #undone: Step[] = []
  /** Names the state before the first step. */
  #origin: Step = []

  get state(): Step {
    return this.#done.at(-1) ?? this.#origin
  }

  get canUndo(): boolean {
    return this.#done.length > 0
  }

  get canRedo(): boolean {
    return this.#undone.length > 0
  }

  /** Of two histories, the one with the higher number has the later step to undo. It is 0 if there is none. */
  get undoOrder(): number {
    return orderOfStep.get(this.#done.at(-1) ?? []) ?? 0
  }

  get redoOrder(): number {
    return orderOfStep.get(this.#undone.at(-1) ?? []) ?? 0
  }

  get #steps(): Step[] {
    return [...this.#done, ...this.#undone]
  }

  push(step: Step): void {
    this.#done.push(stamped(step))
    this.#undone = []
  }

  /**
   * Merges a step into the last one if its final change continues that step's final change. Otherwise it becomes a
   * step of its own.
   */
  extend(step: Step): void {
    const last = this.canUndo && !this.canRedo ? this.state : []
    const merged = last.length > 0 && mergeChanges(last.at(-1)!, step.at(-1)!)
    if (!merged) return this.push(step)
    this.#done.pop()
    this.push(step.length === 1 ? [...last.slice(0, -1), merged] : [...last, ...step])
  }

  /** Returns the changes to make. */
  undo(): Change[] {
    const step = this.#done.pop() ?? []
    if (step.length > 0) this.#undone.push(stamped(step))
    return step.map(inverseOf).toReversed()
  }

  redo(): Change[] {
    const step = this.#undone.pop() ?? []
    if (step.length > 0) this.#done.push(stamped(step))
    return step
  }

  /** The sources that it needs, those of the oldest steps first. */
  sources(): Set<Source> {
    return new Set(this.#steps.flatMap((step) => [...sourcesIn(step)]))
  }

  /** What the steps removed and inserted. */
  slices(): Slice[] {
    return this.#steps.flatMap((step) => step.flatMap(({ removed, inserted }) => [removed, inserted]))
  }

  /** Puts copies, which have the same bytes, in the place of some of its slices. */
  substitute(copies: ReadonlyMap<Slice, Slice>): void {
    for (const [slice, copy] of copies) identities.set(copy, identityOf(slice))
    const copyOf = (slice: Slice): Slice => copies.get(slice) ?? slice
    for (const step of this.#steps) {
      for (const [index, { offset, removed, inserted }] of step.entries())
        step[index] = { offset, removed: copyOf(removed), inserted: copyOf(inserted) }
    }
  }

  /** Forgets every step that needs a source, and those that can be reached only through them. */
  forget(source: Source): void {
    const needsIt = (step: Step): boolean => sourcesIn(step).has(source)
    this.#origin = this.#done.splice(0, this.#done.findLastIndex(needsIt) + 1).at(-1) ?? this.#origin
    this.#undone.splice(0, this.#undone.findLastIndex(needsIt) + 1)
  }
}

function sourcesIn(step: Step): Set<Source> {
  return sourcesOf(...step.flatMap(({ removed, inserted }) => [removed, inserted]))
}
