// One edit to a source file can have the same effect in hundreds of places. Those are real changes, and must be listed,
// but they say one thing. So they are gathered into a series, which counts as one change.

import type { Series } from '#shared/features/changes'
import { lengthOf } from '#shared/range'
import { appendUnder } from '#shared/tables'
import type { Disassembler } from '../../disassembly'
import { regionAt } from '../../programs'
import type { PlacedChange } from '../listing/change-builder'
import type { Description } from '../listing/describe-data'
import type { TargetMatcher } from '../matching/targets'
import type { Versions } from '../matching/version'
import type { Candidates } from './candidates'
import { findLineNumbers } from './line-numbers'
import { findReorderedFunctions } from './reordered-functions'
import { findReorderedStrings } from './reordered-strings'

/** With fewer places than this, it may well be chance. */
const MIN_PLACES = 3
/** A longer list would still be too long to read, and the search takes time and memory. */
const MAX_CHANGES = 10_000

/** `descriptions` are those of the first changes. */
export function findSeries(
  versions: Versions,
  targets: TargetMatcher,
  changes: readonly PlacedChange[],
  descriptions: readonly Description[],
  disassembler: Disassembler,
): Series[] {
  if (changes.length > MAX_CHANGES) return []
  const found: Series[] = []
  let candidates: Candidates = [...changes.entries()].filter(([, { isIgnored }]) => !isIgnored)
  const take = (...series: Series[]): boolean => {
    const kept = series.filter(({ ids }) => ids.length >= MIN_PLACES)
    const taken = new Set(kept.flatMap(({ ids }) => ids))
    found.push(...kept)
    candidates = candidates.filter(([id]) => !taken.has(id))
    return kept.length > 0
  }

  // Strings and the entries of tables come in the order of the functions that they belong to.
  if (take(findReorderedFunctions(versions, targets, candidates, disassembler))) {
    take(findReorderedStrings(versions, candidates))
    take(...groupByTable(versions, candidates))
  }
  take(...findLineNumbers(versions, candidates, descriptions, disassembler))
  return found
}

/** A change to one field is left out, since that has an old and a new value to tell. */
function groupByTable([, { program }]: Versions, candidates: Candidates): Series[] {
  const byTable = new Map<string, number[]>()
  for (const [id, { a, b, place }] of candidates) {
    const region = regionAt(program, b.start)
    const isOneField = place?.value && lengthOf(a) === lengthOf(b)
    if (region?.kind === 'table' && !isOneField) appendUnder(byTable, region.name, id)
  }
  return Array.from(byTable, ([name, ids]) => ({ title: `Entries of ${name} changed`, ids }))
}
