import { kindWithMask, type ReferenceKind } from '../../programs'
import { LocationSet } from './location-set'

/** References are indexed by blocks of 64 bytes. */
export const BLOCK_SHIFT = 6

/** The references of one program in order of their offsets, as plain data. Threads share its arrays. */
export interface SortedReferences {
  readonly offsets: Int32Array
  readonly targets: Int32Array
  /** Each is an index into `kinds`, since every thread numbers the kinds in its own way. */
  readonly kindIds: Uint8Array
  readonly kinds: readonly ReferenceKind[]
  /** For each block, the index of its first reference. */
  readonly blockStarts: Int32Array
  /** The bits of two `LocationSet`s. */
  readonly named: Uint8Array
  readonly confirmed: Uint8Array
}

/**
 * All the references of one program. A large program has millions, so they are kept in typed arrays and named by index.
 * Several may cover the same bytes.
 */
export class ReferenceList {
  readonly count: number
  readonly offsets: Int32Array
  /** The location that each one names. */
  readonly targets: Int32Array

  readonly #kindIds: Uint8Array
  readonly #kinds: readonly ReferenceKind[]
  readonly #blockStarts: Int32Array
  readonly #named: LocationSet
  readonly #confirmed: LocationSet

  constructor({ offsets, targets, kindIds, kinds, blockStarts, named, confirmed }: SortedReferences) {
    this.count = offsets.length
    this.offsets = offsets
    this.targets = targets
    this.#kindIds = kindIds
    this.#kinds = kinds.map(({ mask, certainty }) => kindWithMask(mask, certainty))
    this.#blockStarts = blockStarts
    this.#named = new LocationSet(named)
    this.#confirmed = new LocationSet(confirmed)
  }

  kindOf(index: number): ReferenceKind {
    return this.#kinds[this.#kindIds[index]!]!
  }

  isTarget(location: number): boolean {
    return this.#named.has(location)
  }

  /** Whether a certain reference names a location, or else it is data that an instruction and another reference both name. */
  isConfirmedTarget(location: number): boolean {
    return this.#confirmed.has(location)
  }

  /** The index of the first reference that starts at an offset or after it. */
  indexFrom(offset: number): number {
    let index = offset <= 0 ? 0 : (this.#blockStarts[offset >>> BLOCK_SHIFT] ?? this.count)
    while (index < this.count && this.offsets[index]! < offset) index++
    return index
  }
}
