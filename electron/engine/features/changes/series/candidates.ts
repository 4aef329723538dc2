import type { PlacedChange } from '../listing/change-builder'

/** The changes that are neither ignored nor in a series yet, each after its index in the list. */
export type Candidates = readonly (readonly [id: number, change: PlacedChange])[]
