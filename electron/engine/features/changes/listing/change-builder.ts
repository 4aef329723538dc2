import type { Side } from '#shared/protocol/pane'
import { chunksOf, contains, lengthOf, type Range, rangeAt, shifted } from '#shared/range'
import type { Reader } from '../../../core/jobs/job'
import { readBytes } from '../../../core/jobs/readers'
import { type Box, longerSide } from '../../diff'
import type { Ignoring } from './ignoring'
import type { Place, PlaceLookup, Unit } from './places'

/** How many of the fields of one change are named in its description. */
export const MAX_NAMED_PARTS = 4
const TRIM_CHUNK_BYTES = 4096
/** Two differences are in one string if no more than this much text lies between them. */
const MAX_STRING_REACH = 256
const MIN_STRING_CONTEXT = 12

/** A change that has been placed, but not yet described. */
export interface PlacedChange {
  a: Range
  b: Range
  readonly where: readonly string[]
  /** Undefined once it reaches over several places. */
  readonly place: Place | undefined
  /** Once it reaches over several places, its part in each of the first few. It keeps one more than are named. */
  readonly parts?: readonly PlacedChange[] | undefined
  readonly unit: Unit
  readonly isIgnored: boolean
}

/** Cuts differences at the borders of places, and merges those that are near each other in one unit. */
export class ChangeBuilder {
  readonly #inputs: readonly [Reader, Reader]
  readonly #lookups: readonly [PlaceLookup, PlaceLookup]
  readonly #ignoring: Ignoring
  readonly #changes: PlacedChange[] = []
  /** The changes of the unit that is being gone through, and that unit as each side has it. */
  #pending: PlacedChange[] = []
  #units: (Unit | undefined)[] = []
  readonly #latestPlaces: (Place | undefined)[] = []

  constructor(
    inputs: readonly [Reader, Reader],
    lookups: readonly [PlaceLookup, PlaceLookup],
    ignoring: Ignoring,
  ) {
    this.#inputs = inputs
    this.#lookups = lookups
    this.#ignoring = ignoring
  }

  placeAt(side: Side, offset: number, end = offset + 1): Place {
    const latest = this.#latestPlaces[side]
    return latest && contains(latest, offset)
      ? latest
      : (this.#latestPlaces[side] = this.#lookups[side](offset, end))
  }

  /** Differences must come in order. With `hasEqualBytes`, some of the paired bytes may be equal. */
  add({ a, b }: Box, hasEqualBytes: boolean): void {
    if (!hasEqualBytes && this.#extendLatest(a, b)) return
    let [aStart, bStart] = [a.start, b.start]
    while (aStart < a.end || bStart < b.end) {
      const [hasA, hasB] = [aStart < a.end, bStart < b.end]
      const place = hasB ? this.placeAt(1, bStart, b.end) : this.placeAt(0, aStart, a.end)
      const length = Math.min(
        place.end - (hasB ? bStart : aStart),
        hasA ? Math.min(a.end, this.#ignoring.nextBorder(0, aStart)) - aStart : Infinity,
        hasB ? Math.min(b.end, this.#ignoring.nextBorder(1, bStart)) - bStart : Infinity,
      )
      const whole = { a: rangeAt(aStart, hasA ? length : 0), b: rangeAt(bStart, hasB ? length : 0) }
      const isCut = length < Math.min(lengthOf(a), lengthOf(b))
      const part = hasEqualBytes && isCut && hasA && hasB ? this.#withoutEqualEnds(whole) : whole
      if (longerSide(part) > 0) {
        const rules = this.#ignoring.matching(
          [hasA ? aStart : undefined, hasB ? bStart : undefined],
          place.where,
        )
        this.#ignoring.noteMatch(rules)
        this.#addPart(
          { ...part, place, where: place.where, unit: place.unit, isIgnored: rules.length > 0 },
          hasB ? 1 : 0,
          hasEqualBytes && aStart === a.start && bStart === b.start,
        )
      }
      ;[aStart, bStart] = [whole.a.end, whole.b.end]
    }
  }

  finish(): PlacedChange[] {
    this.#finishUnit()
    return this.#changes
  }

  /** Rewritten data has millions of differences, and nearly all of them just extend the change before. */
  #extendLatest(a: Range, b: Range): boolean {
    const latest = this.#pending.at(-1)
    const place = this.#latestPlaces[1]
    if (!place || latest?.place !== place || this.#ignoring.hasRules) return false
    if (b.end === b.start || b.end > place.end || b.start - latest.b.end > place.unit.reach) return false
    latest.a = { start: latest.a.start, end: a.end }
    latest.b = { start: latest.b.start, end: b.end }
    return true
  }

  /** Where a file has no names, the diff's own hunks are its changes. So one that `startsHunk` is merged there only within a string. */
  #addPart(part: PlacedChange, side: Side, startsHunk: boolean): void {
    const { unit } = part
    const [own, last] = [this.#units[side], this.#pending.at(-1)]
    const isSameUnit = last?.unit.key === unit.key && (own === undefined || own.start === unit.start)
    if (!isSameUnit || last.isIgnored !== part.isIgnored) this.#finishUnit()
    this.#units[side] = unit
    const previous = this.#pending.at(-1)
    const staysApart =
      startsHunk && part.where.length === 0 && !(previous && this.#areInOneString(previous, part))
    if (previous && !staysApart && this.#areNear(previous, part))
      this.#pending[this.#pending.length - 1] = merged(previous, part)
    else this.#pending.push(part)
  }

  #areNear(first: PlacedChange, second: PlacedChange): boolean {
    const between = { start: first.b.end, end: second.b.start }
    if (lengthOf(between) <= second.unit.reach) return true
    return this.#isText(between)
  }

  #areInOneString(first: PlacedChange, second: PlacedChange): boolean {
    const both = { start: first.b.start, end: second.b.end }
    // A few printable bytes are common in any data, so there must be more before or after them.
    const widened = [
      { ...both, start: Math.max(0, both.start - MIN_STRING_CONTEXT) },
      { ...both, end: both.end + MIN_STRING_CONTEXT },
    ]
    return lengthOf(both) >= MIN_STRING_CONTEXT
      ? this.#isText(both)
      : widened.some((range) => this.#isText(range))
  }

  #isText(range: Range): boolean {
    return (
      lengthOf(range) <= MAX_STRING_REACH &&
      readBytes(this.#inputs[1], range).every((byte) => byte >= 0x20 && byte < 0x7f)
    )
  }

  /** Keeps the widest spaces between a unit's changes, as many as its limit allows, and merges across the rest. */
  #finishUnit(): void {
    const pending = this.#pending
    const maxChanges = pending[0]?.unit.maxChanges ?? Infinity
    const spaceBefore = (index: number): number => pending[index]!.b.start - pending[index - 1]!.b.end
    const starts =
      pending.length > maxChanges
        ? new Set(
            [...pending.keys()]
              .slice(1)
              .toSorted((x, y) => spaceBefore(y) - spaceBefore(x))
              .slice(0, maxChanges - 1),
          )
        : undefined
    pending.forEach((change, index) =>
      this.#changes.push(
        index === 0 || (starts?.has(index) ?? true) ? change : merged(this.#changes.pop()!, change),
      ),
    )
    this.#pending = []
    this.#units = []
  }

  #withoutEqualEnds({ a, b }: Box): Box {
    const length = lengthOf(a)
    const countEqual = (isFromEnd: boolean): number => {
      for (const chunk of chunksOf(rangeAt(0, length), TRIM_CHUNK_BYTES)) {
        const part = isFromEnd ? { start: length - chunk.end, end: length - chunk.start } : chunk
        const [own, other] = [
          readBytes(this.#inputs[0], shifted(part, a.start)),
          readBytes(this.#inputs[1], shifted(part, b.start)),
        ]
        const differs = (byte: number, index: number): boolean => byte !== other[index]
        const index = isFromEnd ? own.findLastIndex(differs) : own.findIndex(differs)
        if (index >= 0) return chunk.start + (isFromEnd ? own.length - 1 - index : index)
      }
      return length
    }
    const head = countEqual(false)
    const rest = head === length ? 0 : length - head - countEqual(true)
    return { a: rangeAt(a.start + head, rest), b: rangeAt(b.start + head, rest) }
  }
}

function merged(first: PlacedChange, second: PlacedChange): PlacedChange {
  const differing = first.where.findIndex((name, index) => name !== second.where[index])
  return {
    a: { start: first.a.start, end: second.a.end },
    b: { start: first.b.start, end: second.b.end },
    where: differing < 0 ? first.where : first.where.slice(0, differing),
    place: differing < 0 && !second.parts ? first.place : undefined,
    parts:
      differing < 0 && !first.parts && !second.parts
        ? undefined
        : joinParts(first.parts ?? [first], second.parts ?? [second]),
    unit: first.unit,
    isIgnored: first.isIgnored,
  }
}

function joinParts(first: readonly PlacedChange[], second: readonly PlacedChange[]): readonly PlacedChange[] {
  if (first.length > MAX_NAMED_PARTS) return first
  const isSamePlace = first.at(-1)!.place?.start === second[0]!.place?.start
  return [...first, ...second.slice(isSamePlace ? 1 : 0)].slice(0, MAX_NAMED_PARTS + 1)
}
