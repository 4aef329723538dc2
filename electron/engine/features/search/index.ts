// What other features may use.
export { encodedStringsScan } from './encoded-strings'
export type { Listing } from './find-hits'
export { rememberingZeros } from './remember-zeros'
export { firstDisjointHitsIn } from './replace'
export { decodeString, stringsScan } from './strings'
