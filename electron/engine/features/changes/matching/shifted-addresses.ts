import { rangeAt } from '#shared/range'
import { readBytes } from '../../../core/jobs/readers'
import { MAX_REFERENCE_BYTES } from '../../programs'
import { startsString, STRING_PROBE_BYTES } from '../references/strings'
import { startsThumbFunction } from '../references/thumb'
import type { TargetMatcher } from './targets'
import type { Version, Versions } from './version'

/** A word is backed up by the words within this many bytes of it. */
const NEIGHBOURHOOD_BYTES = 128
const MIN_DISTINCT_SHIFTS = 2

/** Some paired bytes of both sides, in memory. */
export interface PairedBytes {
  readonly a: Uint8Array
  readonly b: Uint8Array
  /** The offset of the first byte on side A. */
  readonly start: number
  readonly shift: number
}

/**
 * Tells whether a differing byte belongs to a shifted address. It does only if both sides have a reference there,
 * their other bits agree, and they name the same thing. Where no opcode or table says that the bits are an address,
 * more evidence is needed, since a plain number can rise by just as much.
 */
export class ShiftedAddresses {
  /** After `explain` has succeeded, the indexes of the two references. */
  oldIndex = 0
  newIndex = 0
  readonly #a: Version
  readonly #b: Version
  readonly #targets: TargetMatcher

  constructor([a, b]: Versions, targets: TargetMatcher) {
    this.#a = a
    this.#b = b
    this.#targets = targets
  }

  /** `offset` is on side A. */
  explain(offset: number, bytes: PairedBytes): boolean {
    const references = this.#a.references
    const { offsets, count } = references
    for (
      let index = references.indexFrom(offset - MAX_REFERENCE_BYTES + 1);
      index < count && offsets[index]! <= offset;
      index++
    ) {
      const { mask, certainty } = references.kindOf(index)
      const at = offsets[index]! - bytes.start
      if (offsets[index]! + mask.length <= offset || !differsOnlyIn(mask, bytes, at)) continue
      const partner = this.#partnerOf(index, bytes.shift)
      if (partner < 0 || (certainty !== 'certain' && !this.#hasEvidence(index, bytes.shift))) continue
      this.oldIndex = index
      this.newIndex = partner
      return true
    }
    return false
  }

  /** The index of the reference of side B that faces one of side A and names the same thing, or -1. */
  #partnerOf(index: number, shift: number): number {
    const a = this.#a.references
    const b = this.#b.references
    const offset = a.offsets[index]! + shift
    const kind = a.kindOf(index)
    for (let other = b.indexFrom(offset); other < b.count && b.offsets[other] === offset; other++) {
      if (b.kindOf(other).mask === kind.mask && this.#targets.areSame(a.targets[index]!, b.targets[other]!))
        return other
    }
    return -1
  }

  #hasEvidence(index: number, shift: number): boolean {
    const { references } = this.#a
    if (isKnownTarget(this.#a, references.targets[index]!)) return true
    return references.kindOf(index).certainty === 'word' && this.#haveNeighboursShiftedVariously(index, shift)
  }

  /** A table of numbers can rise by one amount, but hardly by several that each match the alignment. */
  #haveNeighboursShiftedVariously(index: number, shift: number): boolean {
    const [a, b] = [this.#a, this.#b]
    const { offsets, targets, count } = a.references
    const distances = new Set<number>()
    const end = offsets[index]! + NEIGHBOURHOOD_BYTES
    for (
      let other = a.references.indexFrom(offsets[index]! - NEIGHBOURHOOD_BYTES);
      other < count && offsets[other]! <= end;
      other++
    ) {
      const partner = a.references.kindOf(other).certainty === 'word' ? this.#partnerOf(other, shift) : -1
      if (partner < 0) continue
      const distance =
        (b.program.addresses.addressOf(b.references.targets[partner]!) ?? 0) -
        (a.program.addresses.addressOf(targets[other]!) ?? 0)
      if (distance !== 0 && distances.add(distance).size >= MIN_DISTINCT_SHIFTS) return true
    }
    return false
  }
}

/** Whether something is known to start at a location: a function, a variable or a string. */
function isKnownTarget({ references, program, input }: Version, target: number): boolean {
  const mayBeThumb = target % 2 === 1 && (program.architecture === 'thumb' || program.architecture === 'arm')
  const starts = mayBeThumb ? [target, target - 1] : [target]
  if (
    starts.some(
      (start) => references.isConfirmedTarget(start) || program.symbols.startingAt(start).length > 0,
    )
  )
    return true
  const bytes = readBytes(input, rangeAt(Math.max(0, target - 1), STRING_PROBE_BYTES))
  return startsString(bytes, 1) || (mayBeThumb && startsThumbFunction(bytes, 0))
}

function differsOnlyIn(mask: Uint8Array, { a, b }: PairedBytes, at: number): boolean {
  if (at < 0 || at + mask.length > a.length) return false
  for (let byte = 0; byte < mask.length; byte++)
    if ((a[at + byte]! ^ b[at + byte]!) & ~mask[byte]!) return false
  return true
}
