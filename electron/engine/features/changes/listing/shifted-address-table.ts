import type { Side } from '#shared/protocol/pane'
import { firstIndex, type Range, rangeAt } from '#shared/range'

const NUMBERS_PER_ADDRESS = 6
const [OFFSETS, LENGTH, TARGETS, IS_IGNORED] = [0, 2, 3, 5]

export interface ShiftedAddress {
  /** On each side, from its first differing byte to its last. */
  readonly ranges: readonly [Range, Range]
  /** The location that it names on each side. */
  readonly targets: readonly [number, number]
  readonly isIgnored: boolean
}

/** The shifted addresses of two programs, in order. A large pair has millions, and a program's locations fit in 32 bits. */
export class ShiftedAddressTable {
  count: number
  #numbers: Int32Array

  /** `numbers` are those of another table, as after a trip between threads. */
  constructor(numbers: Int32Array = new Int32Array()) {
    this.#numbers = numbers
    this.count = numbers.length / NUMBERS_PER_ADDRESS
  }

  add({ ranges: [a, b], targets, isIgnored }: ShiftedAddress): void {
    const start = this.count++ * NUMBERS_PER_ADDRESS
    if (start === this.#numbers.length) {
      const full = this.#numbers
      this.#numbers = new Int32Array(Math.max(NUMBERS_PER_ADDRESS, 2 * start))
      this.#numbers.set(full)
    }
    this.#numbers.set([a.start, b.start, a.end - a.start, ...targets, Number(isIgnored)], start)
  }

  toNumbers(): Int32Array {
    return this.#numbers.slice(0, this.count * NUMBERS_PER_ADDRESS)
  }

  at(index: number): ShiftedAddress {
    return {
      ranges: [this.#rangeOf(index, 0), this.#rangeOf(index, 1)],
      targets: [this.#number(index, TARGETS), this.#number(index, TARGETS + 1)],
      isIgnored: this.#number(index, IS_IGNORED) === 1,
    }
  }

  /** Those that have any byte in a range of one side. */
  within(side: Side, { start, end }: Range): ShiftedAddress[] {
    const first = firstIndex(this.count, (index) => this.#rangeOf(index, side).end > start)
    const last = firstIndex(this.count, (index) => this.#rangeOf(index, side).start >= end)
    return Array.from({ length: last - first }, (_, index) => this.at(first + index))
  }

  #rangeOf(index: number, side: Side): Range {
    return rangeAt(this.#number(index, OFFSETS + side), this.#number(index, LENGTH))
  }

  #number(index: number, column: number): number {
    return this.#numbers[index * NUMBERS_PER_ADDRESS + column]!
  }
}
