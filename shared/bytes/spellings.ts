import { type TableEncoding, textsOf } from '../text/encodings/encoding-data'
import { caseVariantsOf } from './case-folding'

/** One entry of a table, where it fits a text. */
interface SpellingStep {
  readonly bytes: Uint8Array
  /** The index in the text after the entry. */
  readonly next: number
}

/** Text that a table can write in several ways, such as “th” with one entry or with two. */
export interface Spellings {
  readonly kind: 'spellings'
  /** For each index in the text: the steps from there that can lead to its end. */
  readonly steps: readonly (readonly SpellingStep[])[]
  /** The length of the longest spelling. */
  readonly maxBytes: number
}

/** Every way to write a text with a table's entries. Returns undefined if there is none. */
export function spellingsOf(text: string, table: TableEncoding, ignoresCase: boolean): Spellings | undefined {
  const fold = ignoresCase ? caseFolderFor(text) : (same: string): string => same
  const wanted = fold(text)
  const candidates = Array.from({ length: text.length }, (): SpellingStep[] => [])
  let keyEnd = 0
  textsOf({ ...table, texts: fold(table.texts) }).forEach((entryText, entry) => {
    const keyStart = keyEnd
    keyEnd += table.keyLengths[entry]!
    if (entryText === '' || !wanted.includes(entryText)) return
    const bytes = table.keys.slice(keyStart, keyEnd)
    for (let at = wanted.indexOf(entryText); at >= 0; at = wanted.indexOf(entryText, at + 1))
      candidates[at]!.push({ bytes, next: at + entryText.length })
  })

  /** For each index: the most bytes that can spell the rest of the text, or -Infinity if none can. */
  const longest = new Float64Array(text.length + 1).fill(-Infinity, 0, text.length)
  for (let at = text.length - 1; at >= 0; at--)
    for (const { bytes, next } of candidates[at]!)
      longest[at] = Math.max(longest[at]!, bytes.length + longest[next]!)
  const steps = candidates.map((ways) => ways.filter(({ next }) => longest[next]! >= 0))
  return longest[0]! > 0 ? { kind: 'spellings', steps, maxBytes: longest[0]! } : undefined
}

/** The bytes of the one spelling, if there is no other. */
export function soleSpellingOf({ steps, maxBytes }: Spellings): Uint8Array | undefined {
  const bytes = new Uint8Array(maxBytes)
  for (let at = 0, filled = 0; at < steps.length;) {
    const [step, other] = steps[at]!
    if (!step || other) return undefined
    bytes.set(step.bytes, filled)
    filled += step.bytes.length
    at = step.next
  }
  return bytes
}

/** Returns a function that gives all cases of each letter in `text` one form. No index moves. */
function caseFolderFor(text: string): (other: string) => string {
  const forms = new Map<string, string>()
  for (const letter of new Set(text))
    for (const variant of caseVariantsOf(letter))
      if (variant.length === letter.length && !forms.has(variant)) forms.set(variant, letter)
  return (other) => Array.from(other, (character) => forms.get(character) ?? character).join('')
}
