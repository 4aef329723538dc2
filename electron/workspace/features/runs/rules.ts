// What counts as a run. Every rule looks only a short way around a byte, so an excerpt of a file is enough to apply it.

import type { Column } from '#shared/protocol/view-position'
import { lengthOf, type Range } from '#shared/range'
import type { Character } from '#shared/text/encodings/characters'
import type { Codec } from '#shared/text/encodings/codec'

const MIN_STRING_CHARACTERS = 4
const MIN_EQUAL_BYTES = 2
/** The cursor passes over fewer equal bytes than this. */
const MIN_EQUAL_BYTES_TO_STOP = 4
/** So many equal bytes are padding, which is never part of a word or a string. */
const MIN_PADDING_BYTES = 32
/** Text repeats ASCII, as in indentation and in numbers, but hardly ever a byte such as CC or FF. */
const MIN_HIGH_PADDING_BYTES = 4

const WORD = /^[\p{L}\p{M}\p{N}_]+$/u
const PRINTABLE = /^(?:\t|[^\p{C}\p{Zl}\p{Zp}])+$/u

/** Some bytes, and the characters that cover them exactly. */
export interface Excerpt {
  /** The offset of the first byte. */
  readonly start: number
  readonly bytes: Uint8Array
  readonly characters: readonly Character[]
}

export interface Run extends Range {
  readonly kind: 'word' | 'string' | 'equal'
}

/** Within this many bytes of where an excerpt was cut, its runs may differ from those of the whole file. */
export function marginFor({ maxBytes }: Codec): number {
  return MIN_PADDING_BYTES + MIN_EQUAL_BYTES_TO_STOP + (MIN_STRING_CHARACTERS + 2) * maxBytes
}

/** The runs of an excerpt, in no order. They do not overlap. */
export function runsIn(excerpt: Excerpt, column: Column): Run[] {
  const texts =
    column === 'text'
      ? textRuns(excerpt, 'word', WORD, 1)
      : textRuns(excerpt, 'string', PRINTABLE, MIN_STRING_CHARACTERS)
  // The text column shows characters, so there a stretch takes in no part of one.
  const indivisible =
    column === 'text' ? excerpt.characters.filter((character) => !isOneByteRepeated(excerpt, character)) : []
  const stretches = equalStretches(excerpt, maskOf(excerpt, [...texts, ...indivisible]))
  return [...texts, ...stretches]
}

export function edgesOf(runs: readonly Run[]): number[] {
  return runs.flatMap(({ start, end }) => [start, end])
}

/** Where the cursor stops as it moves by runs, in no order. The excerpt's end is among them. */
export function stopsIn(excerpt: Excerpt, column: Column): number[] {
  const runs = runsIn(excerpt, column).filter(
    (run) => run.kind !== 'equal' || lengthOf(run) >= MIN_EQUAL_BYTES_TO_STOP,
  )
  const edges = new Set([...edgesOf(runs), excerpt.start + excerpt.bytes.length])
  if (column === 'text')
    for (const { start, end, text } of excerpt.characters)
      if (text === ' ' && edges.has(end)) edges.delete(start)
  return [...edges]
}

export function isOneByteRepeated({ start, bytes }: Excerpt, range: Range): boolean {
  for (let index = range.start - start + 1; index < range.end - start; index++)
    if (bytes[index] !== bytes[index - 1]) return false
  return true
}

/** The sequences of at least `minCharacters` characters that match a pattern and are not padding. */
function textRuns(excerpt: Excerpt, kind: Run['kind'], pattern: RegExp, minCharacters: number): Run[] {
  const isPadding = paddingTest(excerpt)
  const runs: Run[] = []
  let [start, count] = [excerpt.start, 0]
  const endAt = (end: number): void => {
    if (count >= minCharacters) runs.push({ kind, start, end })
    count = 0
  }
  for (const character of excerpt.characters) {
    if (character.text === undefined || isPadding(character) || !pattern.test(character.text))
      endAt(character.start)
    else if (count++ === 0) ({ start } = character)
  }
  endAt(excerpt.start + excerpt.bytes.length)
  return runs
}

/** A character that only reaches into padding is still text, as the last of a UTF-16 string is before zeros. */
function paddingTest(excerpt: Excerpt): (character: Character) => boolean {
  const { start, bytes } = excerpt
  const padding = equalStretches(excerpt).filter(
    (stretch) =>
      lengthOf(stretch) >=
      (bytes[stretch.start - start]! >= 0x80 ? MIN_HIGH_PADDING_BYTES : MIN_PADDING_BYTES),
  )
  const mask = maskOf(excerpt, padding)
  return (character) => mask[character.start - start] === 1 && isOneByteRepeated(excerpt, character)
}

/** The stretches of equal bytes, among those that are not `taken`. */
function equalStretches({ start, bytes }: Excerpt, taken?: Uint8Array): Run[] {
  const stretches: Run[] = []
  let first = 0
  for (let index = 1; index <= bytes.length; index++) {
    if (bytes[index] === bytes[first] && !taken?.[index] && !taken?.[first]) continue
    if (index - first >= MIN_EQUAL_BYTES)
      stretches.push({ kind: 'equal', start: start + first, end: start + index })
    first = index
  }
  return stretches
}

/** Has a 1 for each byte of an excerpt that lies in one of some ranges. */
function maskOf({ start, bytes }: Excerpt, ranges: readonly Range[]): Uint8Array {
  const mask = new Uint8Array(bytes.length)
  for (const range of ranges) mask.fill(1, range.start - start, range.end - start)
  return mask
}
