import type { Series } from '#shared/features/changes'
import type { Side } from '#shared/protocol/pane'
import { lengthOf, type Range } from '#shared/range'
import type { Reader } from '../../../core/jobs/job'
import { readBytes } from '../../../core/jobs/readers'
import { type Region, regionAt } from '../../programs'
import type { PlacedChange } from '../listing/change-builder'
import type { Versions } from '../matching/version'
import { MIN_STRING_CHARACTERS } from '../references/strings'
import type { Candidates } from './candidates'

/** A larger section is not searched for its strings. */
const MAX_SECTION_BYTES = 16 * 2 ** 20
const STRING = /[^\0]+/g
const NOT_TEXT = /[^\t\n\r -~]/

/** One section of a program, with a character for each byte. */
interface SectionText {
  readonly start: number
  readonly text: string
  /** How often it has each string. */
  readonly counts: ReadonlyMap<string, number>
}

/** Finds the changes that hold only strings which both programs have equally often, in one section and in no variable. */
export function findReorderedStrings(versions: Versions, candidates: Candidates): Series {
  const sections = new Map<Region, SectionText>()
  const sectionAt = (side: Side, { start }: Range): SectionText | undefined => {
    const { input, program } = versions[side]
    const region = regionAt(program, start) ?? regionAt(program, start - 1)
    if (!region || region.kind === 'code' || region.kind === 'zeros' || lengthOf(region) > MAX_SECTION_BYTES)
      return undefined
    if (!sections.has(region)) sections.set(region, readSection(input, region))
    return sections.get(region)
  }

  const isReordering = ({ a, b, where }: PlacedChange): boolean => {
    const [before, after] = where.length === 1 ? [sectionAt(0, a), sectionAt(1, b)] : []
    if (!before || !after) return false
    const strings = [...stringsIn(before, a), ...stringsIn(after, b)]
    const isKept = (string: string): boolean =>
      !NOT_TEXT.test(string) && before.counts.get(string) === after.counts.get(string)
    return strings.some(({ length }) => length >= MIN_STRING_CHARACTERS) && strings.every(isKept)
  }

  return {
    title: 'Strings were reordered',
    ids: candidates.flatMap(([id, change]) => (isReordering(change) ? id : [])),
  }
}

function readSection(input: Reader, region: Region): SectionText {
  const text = readBytes(input, region).toString('latin1')
  const counts = new Map<string, number>()
  for (const [string] of text.matchAll(STRING))
    if (!NOT_TEXT.test(string)) counts.set(string, (counts.get(string) ?? 0) + 1)
  return { start: region.start, text, counts }
}

/** The whole of each string that has a byte in a range, or that an empty range lies within. */
function stringsIn({ start, text }: SectionText, range: Range): string[] {
  const [first, last] = [range.start - start, range.end - start]
  const from = text[first] === '\0' && first < last ? first : text.lastIndexOf('\0', first - 1) + 1
  const end = text[last - 1] === '\0' ? last : text.indexOf('\0', last)
  return text.slice(from, end < 0 ? undefined : end).match(STRING) ?? []
}
