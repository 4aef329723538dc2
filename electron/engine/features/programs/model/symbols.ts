import type { Range } from '#shared/range'
import { NOWHERE } from './address-map'

/** A gap after a function that is shorter than this may be its padding. */
export const MAX_PADDING_BYTES = 64

/** How many symbols may start within another one, and it still be found. */
const MAX_NESTED_SYMBOLS = 8

/** The table's index has about this many blocks, each of which covers as many locations. */
const BLOCK_COUNT_BITS = 16

/** A function or a variable, by its locations. One whose size is not known is empty. */
export interface ProgramSymbol extends Range {
  /** Mangled, with one character for each byte. It is '' for a function that only an unwinding table tells of. */
  readonly name: string
  /** On ARM, whether its code is Thumb. */
  readonly isThumb?: boolean
}

export class SymbolTable {
  /** In order of their starts. */
  readonly all: readonly ProgramSymbol[]
  readonly #starts: Int32Array
  /** For each block, the index of the first symbol that starts in it or after it. */
  readonly #blockStarts: Int32Array
  readonly #blockShift: number
  #byName: Map<string, ProgramSymbol> | undefined

  /** Of several symbols with one start, the first in this list names it. */
  constructor(symbols: readonly ProgramSymbol[] = []) {
    this.all = symbols.filter(({ start }) => start !== NOWHERE).toSorted((a, b) => a.start - b.start)
    const starts = (this.#starts = new Int32Array(this.all.map(({ start }) => start)))
    const last = Math.max(0, starts.at(-1) ?? 0)
    this.#blockShift = Math.max(0, 32 - Math.clz32(last) - BLOCK_COUNT_BITS)
    this.#blockStarts = new Int32Array((last >>> this.#blockShift) + 2)
    for (let block = 0, index = 0; block < this.#blockStarts.length; block++) {
      while (index < starts.length && starts[index]! >> this.#blockShift < block) index++
      this.#blockStarts[block] = index
    }
  }

  /** The index in `all` of the first symbol that starts at a location or after it. */
  indexFrom(location: number): number {
    const starts = this.#starts
    if (location <= 0) return 0
    if (starts.length === 0 || location > starts[starts.length - 1]!) return starts.length
    let low = this.#blockStarts[location >>> this.#blockShift]!
    let high = this.#blockStarts[(location >>> this.#blockShift) + 1]!
    while (low < high) {
      const middle = (low + high) >>> 1
      if (starts[middle]! < location) low = middle + 1
      else high = middle
    }
    return low
  }

  /** The symbol that names a location. Unlike `startingAt`, it allocates nothing. */
  firstAt(location: number): ProgramSymbol | undefined {
    const index = this.indexFrom(location)
    return this.#starts[index] === location ? this.all[index] : undefined
  }

  startingAt(location: number): readonly ProgramSymbol[] {
    const first = this.indexFrom(location)
    let end = first
    while (this.#starts[end] === location) end++
    return this.all.slice(first, end)
  }

  /** The innermost symbol that holds a location. One with a name is preferred. */
  containing(location: number): ProgramSymbol | undefined {
    const after = this.indexFrom(location + 1)
    let found: ProgramSymbol | undefined
    for (let index = after - 1; index >= Math.max(0, after - MAX_NESTED_SYMBOLS); index--) {
      const symbol = this.all[index]!
      if (symbol.end <= location) continue
      if (!found || (symbol.name !== '' && (found.name === '' || symbol.start === found.start)))
        found = symbol
    }
    return found
  }

  named(name: string): ProgramSymbol | undefined {
    this.#byName ??= new Map(this.all.map((symbol) => [symbol.name, symbol]))
    return this.#byName.get(name)
  }
}

/** For a format whose symbols have no sizes: each reaches to the next one, or to the end of its region. */
export function withSizesFromNeighbours(
  symbols: readonly ProgramSymbol[],
  regionEndAt: (location: number) => number | undefined,
): ProgramSymbol[] {
  const table = new SymbolTable(symbols)
  return table.all.map((symbol) => {
    const next = table.all[table.indexFrom(symbol.start + 1)]?.start ?? Infinity
    return { ...symbol, end: Math.min(next, regionEndAt(symbol.start) ?? symbol.start) }
  })
}
