import fc from 'fast-check'
import { expect, test } from 'vitest'
import { parsePattern } from '#shared/bytes/pattern'
import { readCharacters } from '#shared/text/encodings/characters'
import { codecOf, LATIN_1, UTF_16LE } from '#shared/text/encodings/encoding'
import { parseTbl } from '#shared/text/encodings/tbl'
import { readerOfBytes } from '#tests/bytes'
import { sliceOfBytes } from '../../core/document/slice'
import { hitCountsFor } from './hit-counts'
import { hitAt } from './hits'
import { Scanner } from './scanner'
import { Search } from './search'

const ENTRIES = { '01': 'a', '02': 'b', '03': 'ab', '04': 'A', '0401': 'B', '0104': 'a', '050505': 'ba' }
const tableOf = (source) => codecOf(parseTbl(source, { name: 'a.tbl', title: 'a.tbl' }))
const codec = tableOf(
  `${Object.entries(ENTRIES)
    .map((entry) => entry.join('='))
    .join('\n')}\n/06=b.`,
)

const files = fc
  .array(fc.constantFrom(0, 1, 1, 1, 2, 2, 3, 4, 4, 5, 5, 5, 6), { maxLength: 120, size: 'max' })
  .map((list) => Buffer.from(list))
const blockSizes = fc.integer({ min: 1, max: 50 })
const charactersOf = (data) => readCharacters(codec, data, 0, { start: 0, end: data.length })

function hitsOf(data, pattern, blockSize = 64) {
  const hitCounts = hitCountsFor(pattern, data.length, blockSize)
  const scanner = new Scanner(readerOfBytes(data), hitCounts, () => {})
  return Array.from(hitCounts.counts, (_, block) => {
    const hits = scanner.hitsIn(block)
    return Array.from(hits.starts, (__, index) => hitAt(hits, index))
  }).flat()
}

/** The hex of every spelling. */
function spell(text, fold) {
  if (text === '') return ['']
  return Object.entries(ENTRIES)
    .filter(([, entry]) => fold(text).startsWith(fold(entry)))
    .flatMap(([key, entry]) => spell(text.slice(entry.length), fold).map((rest) => key + rest))
}

test('every spelling is a hit, unless it is short and cuts a character', () => {
  const texts = fc.string({ unit: fc.constantFrom('a', 'a', 'b', 'A', 'B'), minLength: 1, maxLength: 4 })
  fc.assert(
    fc.property(files, texts, fc.boolean(), blockSizes, (data, text, ignoresCase, blockSize) => {
      const spellings = spell(text, (part) => (ignoresCase ? part.toLowerCase() : part))
      const boundaries = new Set([0, ...charactersOf(data).map(({ end }) => end)])
      const expected = Array.from(data, (_, start) => {
        const fitting = spellings.filter((hex) => data.toString('hex', start).startsWith(hex))
        return { start, end: start + Math.max(0, ...fitting.map((hex) => hex.length / 2)) }
      }).filter(
        ({ start, end }) =>
          end > start &&
          (charactersOf(data.subarray(start, end)).length > 2 ||
            (boundaries.has(start) && boundaries.has(end))),
      )
      expect(hitsOf(data, parsePattern(`text:${text}`, ignoresCase, codec), blockSize)).toEqual(expected)
    }),
  )
})

test('strings are the runs of printable characters, which an end token ends', () => {
  const queries = fc.record({ minLength: fc.integer({ min: 1, max: 5 }), filter: fc.constantFrom('', 'BA') })
  fc.assert(
    fc.property(files, queries, blockSizes, (data, query, blockSize) => {
      const runs = [[]]
      for (const character of charactersOf(data)) {
        if (character.text === undefined || character.text === 'b.') runs.push([])
        else runs.at(-1).push(character)
      }
      const expected = runs
        .filter((run) => run.length >= query.minLength)
        .filter((run) =>
          run
            .map(({ text }) => text)
            .join('')
            .toUpperCase()
            .includes(query.filter),
        )
        .map((run) => ({ start: run[0].start, end: run.at(-1).end }))
      expect(hitsOf(data, { kind: 'strings', ...query, encoding: codec.encoding }, blockSize)).toEqual(
        expected,
      )
    }),
  )
})

test('in UTF-16, only a long hit can be at an odd offset', () => {
  const data = Buffer.from('\0a\0b\0c\0\0a\0')
  const startsOf = (text) =>
    hitsOf(data, parsePattern(text, true, codecOf(UTF_16LE))).map(({ start }) => start)
  expect([startsOf('text:A'), startsOf('text:ABC')]).toEqual([[8], [1]])
})

test('a case that the encoding lacks is left out', () => {
  expect(hitsOf(Buffer.of(0xff), parsePattern('text:Ÿ', true, codecOf(LATIN_1)))).toEqual([
    { start: 0, end: 1 },
  ])
  expect(() => parsePattern('text:a€', true, codecOf(LATIN_1))).toThrow('Latin-1 has no “€” (U+20AC).')
})

test('a block that is scanned again sees as far back as it did when it was counted', async () => {
  const data = new Uint8Array(12_000).fill(1, 1)
  const search = new Search(sliceOfBytes(data), parsePattern('text:a', false, tableOf('0101=a')), 4096)
  await search.run({})
  expect(await search.numbered({ start: 5000, end: 5001 }, {})).toMatchObject([{ start: 10_001 }])
})
