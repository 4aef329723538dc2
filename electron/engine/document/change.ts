import { type Range, rangeAt } from '#shared/range'
import { type Slice, splice } from './slice'

/** The only kind of edit: at `offset`, `removed` gives way to `inserted`. */
export interface Change {
  readonly offset: number
  readonly removed: Slice
  readonly inserted: Slice
}

export function applyChange(content: Slice, { offset, removed, inserted }: Change): Slice {
  return splice(content, rangeAt(offset, removed.length), inserted)
}

export function inverseOf({ offset, removed, inserted }: Change): Change {
  return { offset, removed: inserted, inserted: removed }
}

/** Where the inserted bytes are, once the change is made. */
export function rangeAfter({ offset, inserted }: Change): Range {
  return rangeAt(offset, inserted.length)
}
