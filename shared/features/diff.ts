import type { Range } from '../range'
import { keysIn } from '../tables'

/** For two firmware images, `same-offset` pairs the bytes at the same address. */
export const DIFF_MODES = ['aligned', 'same-offset'] as const
export type DiffMode = (typeof DIFF_MODES)[number]

/** A range of each side. */
export type RangePair = readonly [Range, Range]

export const DIFFERENCE_KINDS = ['changed', 'added', 'removed'] as const
export type DifferenceKind = (typeof DIFFERENCE_KINDS)[number]

/** Bytes of each kind. */
export type Totals = Readonly<Record<DifferenceKind, number>>

/** Moved bytes are among the removed and the added too. */
export const MARK_KINDS = [...DIFFERENCE_KINDS, 'moved'] as const
export type MarkKind = (typeof MARK_KINDS)[number]

export const SIGNS: Record<MarkKind, string> = { changed: '~', added: '+', removed: '−', moved: '↷' }

export const ADDRESS_TITLES = { load: 'load address', start: 'start address' } as const

/** Where a firmware image's first byte is loaded, and where it starts to run. */
export type ImageAddresses = Readonly<Record<keyof typeof ADDRESS_TITLES, number | undefined>>

export interface AddressDifference {
  readonly kind: keyof ImageAddresses
  readonly addresses: readonly [number | undefined, number | undefined]
}

/** What differs between two images besides their bytes. Nothing does, unless both are images. */
export function compareAddresses(
  a: ImageAddresses | undefined,
  b: ImageAddresses | undefined,
): AddressDifference[] {
  if (!a || !b) return []
  return keysIn(ADDRESS_TITLES).flatMap((kind) =>
    a[kind] === b[kind] ? [] : { kind, addresses: [a[kind], b[kind]] },
  )
}
