// A compiler lays functions out by who calls whom, so one new call can reorder hundreds of them. An alignment keeps
// the order of its bytes, and cannot pair those. Their names can.

import { lengthOf } from '#shared/range'
import type { Move } from '../../diff'
import { type Program, type ProgramSymbol, regionAt } from '../../programs'
import type { OffsetMap } from './shifts'
import type { Versions } from './version'

/** The function of the other program that has the same name and size, if there is one. */
export function namesakeOf(symbol: ProgramSymbol, own: Program, other: Program): ProgramSymbol | undefined {
  if (symbol.name === '' || lengthOf(symbol) === 0 || regionAt(own, symbol.start)?.kind !== 'code')
    return undefined
  const namesake = other.symbols.named(symbol.name)
  const isLastOfItsName = own.symbols.named(symbol.name)?.start === symbol.start
  return namesake && isLastOfItsName && lengthOf(namesake) === lengthOf(symbol) ? namesake : undefined
}

/** The functions that an alignment has not paired with their namesakes, as moves. */
export function displacedFunctions([{ program: a }, { program: b }]: Versions, offsets: OffsetMap): Move[] {
  const moves: Move[] = []
  let end = 0
  for (const symbol of a.symbols.all) {
    if (symbol.start < end || symbol.name === '' || symbol.end === symbol.start) continue
    end = symbol.end
    const aligned = offsets.map(symbol.start)
    const isWhole = offsets.map(symbol.end - 1) === aligned + lengthOf(symbol) - 1
    if (isWhole && b.symbols.firstAt(aligned)?.name === symbol.name) continue
    const namesake = namesakeOf(symbol, a, b)
    if (namesake && namesake.start !== aligned)
      moves.push({ aOffset: symbol.start, bOffset: namesake.start, length: lengthOf(symbol) })
  }
  return moves
}
