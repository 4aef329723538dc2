import {
  type Program,
  REFERENCE_KINDS,
  type ReferenceKind,
  type ReferenceSink,
  regionAt,
} from '../../programs'
import { LocationSet } from './location-set'
import { BLOCK_SHIFT, type SortedReferences } from './reference-list'

const INITIAL_CAPACITY = 1024

/** Gathers the references of one program, in any order. */
export class ReferenceCollector implements ReferenceSink {
  count = 0
  offsets = new Int32Array(INITIAL_CAPACITY)
  /** The location that each one names. */
  targets = new Int32Array(INITIAL_CAPACITY)
  #kinds = new Uint8Array(INITIAL_CAPACITY)

  readonly #program: Program
  readonly #fileSize: number
  readonly #named: LocationSet
  readonly #namedByOperand: LocationSet
  readonly #confirmed: LocationSet

  constructor(program: Program, fileSize: number) {
    const { locationCount } = program.addresses
    this.#program = program
    this.#fileSize = fileSize
    this.#named = LocationSet.empty(locationCount)
    this.#namedByOperand = LocationSet.empty(locationCount)
    this.#confirmed = LocationSet.empty(locationCount)
  }

  addAddress(offset: number, kind: ReferenceKind, address: number): void {
    this.addLocation(offset, kind, this.#program.addresses.locate(address))
  }

  addLocation(offset: number, kind: ReferenceKind, location: number): void {
    const isInProgram = location >= 0 && location < this.#program.addresses.locationCount
    if (!isInProgram || offset < 0 || offset + kind.mask.length > this.#fileSize) return
    if (this.count === this.offsets.length) this.#grow()
    this.offsets[this.count] = offset
    this.targets[this.count] = location
    this.#kinds[this.count++] = kind.id
    const isSecondUse =
      kind.certainty === 'operand' ? this.#named.has(location) : this.#namedByOperand.has(location)
    if (kind.certainty === 'certain' || (isSecondUse && !this.#isInCode(location)))
      this.#confirmed.add(location)
    if (kind.certainty === 'operand') this.#namedByOperand.add(location)
    this.#named.add(location)
  }

  /** A number that lands within a function is hardly its address, however often it is used. A raw dump cannot tell. */
  #isInCode(location: number): boolean {
    return this.#program.format !== 'Raw' && regionAt(this.#program, location)?.kind === 'code'
  }

  /** A counting sort by block, and then an insertion sort, which has little left to do. */
  finish(): SortedReferences {
    const { count, offsets, targets } = this
    const kinds = this.#kinds
    const blockStarts = sharedIntegers((this.#fileSize >>> BLOCK_SHIFT) + 3)
    for (let index = 0; index < count; index++) blockStarts[(offsets[index]! >>> BLOCK_SHIFT) + 2]!++
    for (let block = 2; block < blockStarts.length; block++) blockStarts[block]! += blockStarts[block - 1]!
    const newOffsets = sharedIntegers(count)
    const newTargets = sharedIntegers(count)
    const newKinds = new Uint8Array(new SharedArrayBuffer(count))
    for (let index = 0; index < count; index++) {
      const offset = offsets[index]!
      let slot = blockStarts[(offset >>> BLOCK_SHIFT) + 1]!++
      for (; slot > 0 && newOffsets[slot - 1]! > offset; slot--) {
        newOffsets[slot] = newOffsets[slot - 1]!
        newTargets[slot] = newTargets[slot - 1]!
        newKinds[slot] = newKinds[slot - 1]!
      }
      newOffsets[slot] = offset
      newTargets[slot] = targets[index]!
      newKinds[slot] = kinds[index]!
    }
    return {
      offsets: newOffsets,
      targets: newTargets,
      kindIds: newKinds,
      kinds: REFERENCE_KINDS,
      blockStarts,
      named: this.#named.bits,
      confirmed: this.#confirmed.bits,
    }
  }

  #grow(): void {
    const [offsets, targets, kinds] = [this.offsets, this.targets, this.#kinds]
    // Pages that are never written take no memory, so one large step costs less than many small ones.
    const capacity = Math.max(2 * this.count, Math.ceil(this.#fileSize / 8))
    ;(this.offsets = new Int32Array(capacity)).set(offsets)
    ;(this.targets = new Int32Array(capacity)).set(targets)
    ;(this.#kinds = new Uint8Array(capacity)).set(kinds)
  }
}

function sharedIntegers(count: number): Int32Array {
  return new Int32Array(new SharedArrayBuffer(count * Int32Array.BYTES_PER_ELEMENT))
}
