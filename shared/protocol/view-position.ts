import type { Side } from './pane'

/** Two places between bytes. `head` is the one that moves. When they meet, the cursor is on the byte after them. */
export interface Selection {
  readonly anchor: number
  readonly head: number
}

export type Column = 'hex' | 'text'

/** Where the user is in a tab. */
export interface ViewPosition {
  /** A cell of the top row. Unlike a row number, it stays true when the number of columns changes. */
  readonly top: number
  readonly side: Side
  readonly column: Column
  /** One for each side. */
  readonly selections: readonly [Selection, Selection]
}

/** Where the user is in the view that has the keyboard and, if the tab is split, in the other. */
export interface TabPosition extends ViewPosition {
  readonly otherView?: (ViewPosition & { readonly isAbove: boolean }) | undefined
}
