import type { StringsQuery } from '#shared/features/strings'
import type { Listing } from '../search'

export interface PrintStringsOptions {
  readonly query: StringsQuery
  readonly listing: Listing
  /** This thread's index. Threads take the blocks in turn, and each ends its turn with an empty write. */
  readonly thread: number
  readonly threads: number
}
