import type { Selection } from '#shared/protocol/view-position'
import { clamp, type Range } from '#shared/range'

export function cursorAt(offset: number): Selection {
  return { anchor: offset, head: offset }
}

/** A range selected with the cursor on its first byte. */
export function selectionOf({ start, end }: Range): Selection {
  return { anchor: end, head: start }
}

export function rangeOf({ anchor, head }: Selection): Range {
  return { start: Math.min(anchor, head), end: Math.max(anchor, head) }
}

/** The byte that the cursor is drawn on. */
export function cursorOf({ anchor, head }: Selection): number {
  return head > anchor ? head - 1 : head
}

/** Selects as the pointer does: from the bytes where it began through those that it is on, both included. */
export function selectionBetween(from: Range, to: Range): Selection {
  return to.start >= from.start ? { anchor: from.start, head: to.end } : { anchor: from.end, head: to.start }
}

/** The byte where a selection began. */
export function originOf({ anchor, head }: Selection): number {
  return head < anchor ? anchor - 1 : anchor
}

export function clampSelection({ anchor, head }: Selection, size: number): Selection {
  return { anchor: clamp(anchor, 0, size), head: clamp(head, 0, size) }
}
