// Every kernel takes addresses in a memory that its caller lays out. A kernel may read, but never
// uses, up to 64 bytes past the end of what it is given.

export { alignExactly } from './align'
export { bestSwitch, commonPrefix, commonSuffix, countDifferences, findClusters } from './compare'
export { findInRange } from './number-range'
export { findNeedle } from './search'
export { findStringStarts } from './strings'
export { findSignatures } from './signatures'
export { addBytes, andBytes, orBytes, reverseBytes, xorBytes } from './transform'
export { collectMatches, resetSeeds, sampleSeeds, seedSpacing, startSeedsDense } from './seeds'
