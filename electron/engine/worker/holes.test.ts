// Every job that skips holes must give what it gives without knowing of them.
import { gzipSync } from 'node:zlib'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { parsePattern, withAlignment } from '#shared/bytes/pattern'
import { rangeAt } from '#shared/range'
import { codecOf } from '#shared/text/encodings/encoding'
import { noise, readerOfBytes, spliced } from '#tests/bytes'
import { diffReaders } from '#tests/diff'
import { mostlyZeros, readerWithHoles } from '#tests/holes'
import { loadEncoding } from '../core/text/load-encoding'
import { findEmbedded } from '../features/embedded/find'
import { profile } from '../features/map/profile'
import { hitCountsFor } from '../features/search/hit-counts'
import { Scanner } from '../features/search/scanner'
import { printStrings } from '../features/strings/print-strings'

const holeSizes = fc.constantFrom(1, 16, 100, 512)

/** Runs a job, and gives its result with what it wrote. */
async function outcomeOf(job, input, options, chunkSize) {
  const written = []
  const sink = { write: async (bytes) => void written.push(Buffer.from(bytes)) }
  const result = await job({ inputs: [input], sink, chunkSize, progress() {} }, options)
  return { result, output: Buffer.concat(written).toString('latin1') }
}

function expectSameDiff(a, b, holeSize, options) {
  const readers = [a, b].map((bytes) => readerWithHoles(bytes, holeSize))
  expect(diffReaders(...readers, options)).toEqual(diffReaders(readerOfBytes(a), readerOfBytes(b), options))
  return readers[0].zerosRead + readers[1].zerosRead
}

test('a diff', () => {
  const inserted = fc.oneof(
    fc.nat(3000).map((length) => Buffer.alloc(length)),
    fc.nat(80).map((length) => noise(length, 'inserted')),
  )
  const edits = fc.array(fc.tuple(fc.nat(1000), fc.oneof(fc.constant(-1), fc.nat(2000)), inserted), {
    maxLength: 5,
  })
  const options = fc.record({
    mode: fc.constantFrom('aligned', 'aligned', 'aligned', 'same-offset'),
    chunkSize: fc.constantFrom(64, 256, 1000),
    isParallel: fc.boolean(),
  })
  fc.assert(
    fc.property(mostlyZeros(40_000), edits, holeSizes, options, (a, list, holeSize, chosen) => {
      const b = list.reduce((bytes, [where, removed, added]) => {
        const start = Math.floor((where / 1000) * bytes.length)
        return spliced(bytes, start, start + (removed < 0 ? added.length : removed), added)
      }, a)
      expectSameDiff(a, b, holeSize, chosen)
    }),
    { numRuns: 30 },
  )
})

test('a diff that is large enough to thin out its seeds, and it reads few zeros', () => {
  const a = Buffer.alloc(20 * 2 ** 20)
  for (let island = 0; island < 8; island++) noise(30_000, island).copy(a, island * 2_500_001 + 77)
  const b = spliced(spliced(a, 12_510_000, 12_510_100), 1_000_000, 1_000_000, noise(999, 'added'))
  expect(expectSameDiff(a, b, 4096, { chunkSize: 2 ** 14, isParallel: true })).toBeLessThan(a.length / 20)
})

function hitsOf(input, pattern, blockSize) {
  const hitCounts = hitCountsFor(pattern, input.size, blockSize)
  const scanner = new Scanner(input, hitCounts, () => {})
  return Array.from(hitCounts.counts, (_, block) => {
    const { origin, starts, lengths } = scanner.hitsIn(block)
    return `${origin}: ${starts.join()} / ${lengths.join()}`
  })
}

const regex = (source) => ({ ...parsePattern(`regex:${source}`), maxMatchBytes: 50 })

test.each([
  ...['00', '00 00 01', '01 00 00', '0? ?? 00', 'number:0', 'u16le:0..5'].map((text) => [
    text,
    parsePattern(text),
  ]),
  ['text, ignoring case', parsePattern('text:SOME', true)],
  ['a long needle', parsePattern(`${'00'.repeat(1500)}01`)],
  ...['\\0{7}', '\\0+', '(?<=\\x01\\0{20})\\0', '^\\0|\\0$'].map((source) => [source, regex(source)]),
  ['strings', { kind: 'strings', minLength: 2, filter: '' }],
])('a search for %s', (_, plain) => {
  const multiples = fc.constantFrom(1, 1, 3, 1000)
  const blockSizes = fc.constantFrom(256, 333)
  fc.assert(
    fc.property(
      mostlyZeros(6000),
      holeSizes,
      blockSizes,
      multiples,
      (bytes, holeSize, blockSize, multiple) => {
        const pattern = withAlignment(plain, { multiple, base: 2 })
        expect(hitsOf(readerWithHoles(bytes, holeSize), pattern, blockSize)).toEqual(
          hitsOf(readerOfBytes(bytes), pattern, blockSize),
        )
      },
    ),
    { numRuns: 6, examples: [[Buffer.alloc(10_000).fill(1, 5000, 5001), 1, 256, 1]] },
  )
})

test('a search reads few zeros, even if they are hits', () => {
  const reader = readerWithHoles(Buffer.alloc(200_000), 512)
  hitsOf(reader, parsePattern('00 00'), 1024)
  expect(reader.zerosRead).toBeLessThan(10_000)
})

test('a search for whole characters', async () => {
  const pattern = parsePattern('text:\0', false, codecOf(await loadEncoding('utf-16le')))
  const bytes = Buffer.alloc(150_001).fill('a', 3, 10)
  expect(hitsOf(readerWithHoles(bytes, 512), pattern, 8191)).toEqual(
    hitsOf(readerOfBytes(bytes), pattern, 8191),
  )
})

const strings = {
  query: { minLength: 3, filter: '' },
  listing: { format: 'text', base: 0 },
  thread: 0,
  threads: 1,
}

test.each([
  ['a list of strings', printStrings, () => strings],
  ['a map', profile, ({ length }) => ({ buckets: 7, sampleSize: 5000, data: [rangeAt(0, length)] })],
  ['a scan for embedded files', findEmbedded, () => undefined],
])('%s', async (_, job, optionsFor) => {
  const files = fc.tuple(mostlyZeros(9000), mostlyZeros(9000))
  await fc.assert(
    fc.asyncProperty(files, holeSizes, async ([before, after], holeSize) => {
      const bytes = Buffer.concat([before, gzipSync('embedded'), after])
      expect(await outcomeOf(job, readerWithHoles(bytes, holeSize), optionsFor(bytes), 256)).toEqual(
        await outcomeOf(job, readerOfBytes(bytes), optionsFor(bytes), 256),
      )
    }),
    { numRuns: 10 },
  )
})
