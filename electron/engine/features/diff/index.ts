// What other features may use.
export { compareSlices, movesBetween } from './compare'
export { hunkCountOf, hunkAt, type Hunks } from './hunks'
export type { Move } from './moves'
export { HunkList } from './hunk-list'
export { diff } from './diff'
export { type Box, type FilePairContext, longerSide } from './file-pair'
export { candidatesIn, findMoves } from './moves'
export { MoveIndex } from './move-index'
