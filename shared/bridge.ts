import type { Pane } from './api'

export const CHANNELS = { calls: 'hexwright:calls', drop: 'hexwright:drop' }

/** What to do with dropped files. A single one is compared `against` a pane, or with one that the user then picks. */
export type DropAction =
  { readonly kind: 'open' } | { readonly kind: 'compare'; readonly against: Pane | undefined }

/** All that the preload gives the page. */
export interface Bridge {
  readonly isMac: boolean
  post(message: unknown): void
  listen(listener: (message: unknown) => void): void
  /** Takes files rather than paths: a page cannot make up a file that has one. */
  drop(files: readonly File[], action: DropAction): void
}
