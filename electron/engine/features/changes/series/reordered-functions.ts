import type { Series } from '#shared/features/changes'
import { otherSide, type Side } from '#shared/protocol/pane'
import { lengthOf, type Range } from '#shared/range'
import { readBytes } from '../../../core/jobs/readers'
import type { Disassembler } from '../../disassembly'
import { MAX_PADDING_BYTES, type ProgramSymbol } from '../../programs'
import { namesakeOf } from '../matching/namesakes'
import { ShiftedAddresses } from '../matching/shifted-addresses'
import type { TargetMatcher } from '../matching/targets'
import type { Version, Versions } from '../matching/version'
import type { Candidates } from './candidates'

const TITLE = 'Functions were reordered, and are otherwise the same'
const PADDING_INSTRUCTION = /^(?:c\.)?(?:nop|int3|udf)\b/

/** Finds the changes that, on both sides, are all within functions that differ from their namesakes only in their place. */
export function findReorderedFunctions(
  versions: Versions,
  targets: TargetMatcher,
  candidates: Candidates,
  disassembler: Disassembler,
): Series {
  const shiftedAddresses = new ShiftedAddresses(versions, targets)
  const verdicts = new Map<ProgramSymbol, boolean>()

  const isSameCode = (a: Range, b: Range): boolean => {
    const bytes = {
      a: readBytes(versions[0].input, a),
      b: readBytes(versions[1].input, b),
      start: a.start,
      shift: b.start - a.start,
    }
    return bytes.a.every(
      (byte, index) => byte === bytes.b[index] || shiftedAddresses.explain(a.start + index, bytes),
    )
  }

  const isUnchanged = (side: Side, symbol: ProgramSymbol): boolean => {
    if (!verdicts.has(symbol)) {
      const namesake = namesakeOf(symbol, versions[side].program, versions[otherSide(side)].program)
      verdicts.set(
        symbol,
        !!namesake && (side === 0 ? isSameCode(symbol, namesake) : isSameCode(namesake, symbol)),
      )
    }
    return verdicts.get(symbol)!
  }

  const isPadding = ({ input, program }: Version, range: Range): boolean =>
    lengthOf(range) < MAX_PADDING_BYTES &&
    (readBytes(input, range).every((byte) => byte === 0) ||
      disassembler.list(input, program, range, Infinity).every(({ text }) => PADDING_INSTRUCTION.test(text)))

  /** How many functions a range has bytes of, if all of those are unchanged and the rest is padding. Otherwise NaN. */
  const countUnchanged = (side: Side, { start, end }: Range): number => {
    const { symbols } = versions[side].program
    let count = 0
    for (let offset = start; offset < end;) {
      const symbol = symbols.containing(offset)
      const next = symbol?.end ?? Math.min(end, symbols.all[symbols.indexFrom(offset + 1)]?.start ?? end)
      if (symbol ? !isUnchanged(side, symbol) : !isPadding(versions[side], { start: offset, end: next }))
        return NaN
      if (symbol) count++
      offset = next
    }
    return count
  }

  const counted = candidates
    .filter(([, { unit }]) => unit.isCode)
    .map(([id, { a, b }]) => ({ id, count: countUnchanged(0, a) + countUnchanged(1, b) }))
  // Padding changes along with the order, but is no sign of one.
  const isReordered = counted.filter(({ count }) => count > 0).length > 1
  return {
    title: TITLE,
    ids: isReordered ? counted.filter(({ count }) => count >= 0).map(({ id }) => id) : [],
  }
}
