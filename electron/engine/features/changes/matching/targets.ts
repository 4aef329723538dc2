import { rangeAt } from '#shared/range'
import type { Reader } from '../../../core/jobs/job'
import { readBytes } from '../../../core/jobs/readers'
import { NOWHERE, regionAt } from '../../programs'
import { isPrintable, MIN_STRING_CHARACTERS } from '../references/strings'
import { displacedFunctions } from './namesakes'
import { OffsetMap } from './shifts'
import type { Version, Versions } from './version'

/** An alignment may misplace a gap by this many bytes, where what was inserted resembles its neighbour. */
const GAP_UNCERTAINTY = 64
/** How many bytes are compared, to choose between two places that a target may have gone to. */
const PROBE_BYTES = 256
const CACHE_BITS = 16

/** Decides whether a place in the old program and a place in the new one are the same thing. */
export class TargetMatcher {
  readonly #a: Version
  readonly #b: Version
  readonly #offsets: OffsetMap
  readonly #displaced: OffsetMap
  readonly #contents: readonly [Reader, Reader]
  /** Most targets are named many times, so recent answers are kept, in a slot picked by a hash. */
  readonly #cachedTargets = new Int32Array(2 ** CACHE_BITS).fill(NOWHERE)
  readonly #cachedAnswers = new Int32Array(2 ** CACHE_BITS)

  /** `contents` are the bytes that `offsets` was worked out from. */
  constructor([a, b]: Versions, offsets: OffsetMap, contents: readonly [Reader, Reader]) {
    this.#a = a
    this.#b = b
    this.#offsets = offsets
    this.#displaced = new OffsetMap([], displacedFunctions([a, b], offsets))
    this.#contents = contents
  }

  areSame(oldTarget: number, newTarget: number): boolean {
    return (
      this.predict(oldTarget) === newTarget ||
      this.#areSameLandmark(oldTarget, newTarget) ||
      this.#areSameString(oldTarget, newTarget)
    )
  }

  /** Where a location of the old program is in the new one, or NOWHERE. */
  predict(target: number): number {
    const slot = Math.imul(target, 0x9e37_79b1) >>> (32 - CACHE_BITS)
    if (this.#cachedTargets[slot] !== target) {
      this.#cachedTargets[slot] = target
      this.#cachedAnswers[slot] =
        target > this.#a.input.size ? this.#predictInZeros(target) : this.#predictInFile(target)
    }
    return this.#cachedAnswers[slot]!
  }

  /** A name outranks the alignment, which may pair one function with another that looks like it. */
  #predictInFile(target: number): number {
    const displaced = this.#displaced.map(target)
    if (displaced !== NOWHERE) return displaced

    const aligned = this.#predictByAlignment(target)
    const first = this.#a.program.symbols.firstAt(target)?.name
    if (
      first === undefined ||
      (isStableName(first) && first === this.#b.program.symbols.firstAt(aligned)?.name)
    )
      return aligned
    const names = stableNamesAt(this.#a, target)
    if (names.length === 0 || stableNamesAt(this.#b, aligned).some((name) => names.includes(name)))
      return aligned
    return this.#b.program.symbols.named(names[0]!)?.start ?? aligned
  }

  /** Near a gap, the target may have gone with the bytes on either side of it. */
  #predictByAlignment(target: number): number {
    const clear = this.#offsets.mapIfClear(target, GAP_UNCERTAINTY)
    if (clear !== NOWHERE) return clear
    const aligned = this.#offsets.map(target)
    const nearby = this.#offsets.near(target, GAP_UNCERTAINTY)
    if (nearby.length === 1 && aligned !== NOWHERE) return aligned
    const candidates = [...new Set([aligned, ...nearby.map(({ shift }) => target + shift)])].filter(
      (candidate) =>
        candidate >= 0 && candidate <= this.#b.input.size && this.#b.references.isTarget(candidate),
    )
    if (candidates.length === 1 && (candidates[0] === aligned || !this.#isTaken(candidates[0]!, target)))
      return candidates[0]!
    const lengths = candidates.map((candidate) => this.#commonLength(target, candidate))
    const best = candidates[lengths.indexOf(Math.max(...lengths))]
    return best === undefined ||
      (!candidates.includes(aligned) && this.#isTaken(best, target) && Math.max(...lengths) < 16)
      ? aligned
      : best
  }

  /** Whether the alignment pairs a new location with some other old target. */
  #isTaken(candidate: number, target: number): boolean {
    const owner = this.#offsets.unmap(candidate)
    return owner !== NOWHERE && owner !== target && this.#a.references.isTarget(owner)
  }

  #commonLength(aOffset: number, bOffset: number): number {
    const [a, b] = [
      readBytes(this.#contents[0], rangeAt(aOffset, PROBE_BYTES)),
      readBytes(this.#contents[1], rangeAt(bOffset, PROBE_BYTES)),
    ]
    let length = 0
    while (length < a.length && a[length] === b[length]) length++
    return length
  }

  /** Zeros have no bytes to align. They go by their symbol or, without one, by the start of their section. */
  #predictInZeros(target: number): number {
    const [a, b] = [this.#a.program, this.#b.program]
    const symbol = a.symbols.containing(target)
    const namesake = symbol && b.symbols.named(symbol.name)
    const region = regionAt(a, target) ?? regionAt(a, target - 1)
    const sameRegion =
      region && b.regions.find(({ name, kind }) => name === region.name && kind === region.kind)
    if (symbol && namesake && namesake.start > this.#b.input.size)
      return namesake.start + target - symbol.start
    if (symbol && b.symbols.all.length > 0 && isStableName(symbol.name)) return NOWHERE
    if (!region) return target - this.#a.input.size + this.#b.input.size
    return !sameRegion
      ? NOWHERE
      : target === region.end
        ? sameRegion.end
        : sameRegion.start + target - region.start
  }

  /** Whether both are at the same place in a symbol of one name, or at the same end of a section of one name. */
  #areSameLandmark(oldTarget: number, newTarget: number): boolean {
    const [a, b] = [this.#a.program, this.#b.program]
    const names = stableNamesAt(this.#a, oldTarget)
    if (stableNamesAt(this.#b, newTarget).some((name) => names.includes(name))) return true
    const [oldSymbol, newSymbol] = [a.symbols.containing(oldTarget), b.symbols.containing(newTarget)]
    // Several files may each have a static variable of one name.
    const isInSameVariable = oldTarget > this.#a.input.size && oldSymbol && oldSymbol.name === newSymbol?.name
    if (isInSameVariable && oldTarget - oldSymbol.start === newTarget - newSymbol.start) return true

    const [oldRegion, newRegion] = [regionAt(a, oldTarget - 1), regionAt(b, newTarget - 1)]
    if (oldRegion?.end === oldTarget && newRegion?.end === newTarget && oldRegion.name === newRegion.name)
      return true
    const [oldNext, newNext] = [regionAt(a, oldTarget), regionAt(b, newTarget)]
    return (
      oldNext?.start === oldTarget &&
      newNext?.start === newTarget &&
      oldNext.name === newNext.name &&
      oldNext.kind === 'table'
    )
  }

  /** Linkers reorder strings freely, and a pointer to an equal string does the same as before. */
  #areSameString(oldTarget: number, newTarget: number): boolean {
    if (oldTarget >= this.#a.input.size || newTarget >= this.#b.input.size) return false
    const [a, b] = [
      readBytes(this.#a.input, rangeAt(oldTarget, PROBE_BYTES)),
      readBytes(this.#b.input, rangeAt(newTarget, PROBE_BYTES)),
    ]
    const length = a.indexOf(0)
    const isInCode = this.#a.program.format !== 'Raw' && regionAt(this.#a.program, oldTarget)?.kind === 'code'
    return (
      length >= MIN_STRING_CHARACTERS &&
      !isInCode &&
      a.subarray(0, length).every(isPrintable) &&
      a.compare(b, 0, length + 1, 0, length + 1) === 0
    )
  }
}

function stableNamesAt({ program }: Version, location: number): string[] {
  return program.symbols
    .startingAt(location)
    .map(({ name }) => name)
    .filter(isStableName)
}

/** Compilers number names such as `.L5` and `count.3` afresh in each build, so those do not tell which thing is which. */
function isStableName(name: string): boolean {
  // The last character rules most names out, which spares a search through a long mangled one.
  const isNumbered = name.at(-1)! <= '9' && /\.\d+$/.test(name)
  return name !== '' && !isNumbered && !name.startsWith('.L')
}
