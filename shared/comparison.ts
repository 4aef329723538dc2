export const DIFF_MODES = ['aligned', 'same-offset'] as const
export type DiffMode = (typeof DIFF_MODES)[number]

/** The left pane and file A, or the right pane and file B. A file's own tab has only side 0. */
export type Side = 0 | 1

export const DIFFERENCE_KINDS = ['changed', 'added', 'removed'] as const
export type DifferenceKind = (typeof DIFFERENCE_KINDS)[number]

/** Bytes of each kind. */
export type Totals = Readonly<Record<DifferenceKind, number>>

export const SIGNS: Record<DifferenceKind, string> = { changed: '~', added: '+', removed: '−' }
