import fc from 'fast-check'
import { expect, test } from 'vitest'
import { parseBytes } from '#shared/bytes/parse'
import { maxHitBytes, parsePattern, withAlignment } from '#shared/bytes/pattern'
import { noise } from '#tests/bytes'
import { runOnBytes } from '#tests/jobs'
import { concat, sliceOfBytes } from '../../core/document/slice'
import { hitCountsFor } from './hit-counts'
import { hitAt } from './hits'
import { replaceHits } from './replace-job'
import { Scanner } from './scanner'
import { Search } from './search'

const hex = (bytes) => Buffer.from(bytes).toString('hex')
const fewBytes = (maxLength, minLength = 0) =>
  fc
    .array(fc.constantFrom(0x41, 0x41, 0x61, 0x62), { minLength, maxLength, size: 'max' })
    .map((list) => Buffer.from(list))
const blockSize = fc.integer({ min: 1, max: 70 })

/** Tries every offset. `lengthAt` is 0 where there is no hit. */
function everywhere(data, lengthAt) {
  return Array.from(data, (_, start) => ({ start, end: start + lengthAt(start) })).filter(
    ({ start, end }) => end > start,
  )
}

function literal(data, needle) {
  const hits = everywhere(data, (at) =>
    needle.equals(data.subarray(at, at + needle.length)) ? needle.length : 0,
  )
  return { data, pattern: parsePattern(hex(needle), true), hits }
}

const literals = fc.tuple(fewBytes(200), fewBytes(5, 1)).map(([data, needle]) => literal(data, needle))

/** Longer than the kernel's anchor, in data that repeats but for a few bytes. */
const longLiterals = fc
  .tuple(
    fewBytes(3, 1),
    fc.array(fc.nat(999), { maxLength: 3 }),
    fc.nat(400),
    fc.integer({ min: 250, max: 600 }),
  )
  .map(([period, flaws, start, length]) => {
    const data = Buffer.alloc(1000, period)
    for (const at of flaws) data[at] = 0x62
    return literal(data, data.subarray(start, start + length))
  })

const wildcards = fc
  .tuple(
    fewBytes(200),
    fc.array(fc.constantFrom('41', '61', '??', '?1', '6?'), { minLength: 1, maxLength: 5 }),
    fc.constantFrom(0, 0, 300),
  )
  .map(([bytes, words, padding]) => {
    const data = Buffer.concat([bytes, Buffer.alloc(padding, bytes.length > 0 ? bytes : 1)])
    const text = words[0] + '??'.repeat(padding) + words.slice(1).join('')
    const regex = new RegExp(`^${text.replaceAll('?', '.')}`)
    const hits = everywhere(data, (at) => (regex.test(hex(data.subarray(at))) ? text.length / 2 : 0))
    return { data, pattern: parsePattern(text), hits }
  })

const ENCODERS = {
  text: (text) => Buffer.from(text),
  utf16le: (text) => Buffer.from(text, 'utf16le'),
  utf16be: (text) => Buffer.from(text, 'utf16le').swap16(),
}
const FAMILIES = ['aA', '@', '`', 'éÉ', 'σςΣ', 'рР', 'ßẞ', 'ȺⱥȺ', '𐐀𐐨'].map((family) => Array.from(family))
const texts = fc
  .tuple(fc.constantFrom(...Object.keys(ENCODERS)), fc.subarray(FAMILIES, { minLength: 1, maxLength: 3 }))
  .chain(([kind, families]) => {
    const letters = (maxLength) =>
      fc.array(fc.constantFrom(...families.flat()), { minLength: 1, maxLength, size: 'max' })
    return fc.tuple(fc.constant(kind), letters(60), letters(3))
  })
  .map(([kind, letters, word]) => {
    const data = ENCODERS[kind](letters.join(''))
    const spellings = word
      .reduce(
        (starts, letter) =>
          starts.flatMap((start) =>
            FAMILIES.find((family) => family.includes(letter)).map((other) => start + other),
          ),
        [''],
      )
      .map(ENCODERS[kind])
    const hits = everywhere(
      data,
      (at) => spellings.find((bytes) => bytes.equals(data.subarray(at, at + bytes.length)))?.length ?? 0,
    )
    return { data, pattern: parsePattern(`${kind}:${word.join('')}`, true), hits }
  })

function matchesFromLeft(data, source, isAligned) {
  const regex = new RegExp(source, 'y')
  let free = 0
  return everywhere(data, (at) => {
    if (at < free || !isAligned(at)) return 0
    regex.lastIndex = at
    free = at + (regex.exec(data.toString('latin1'))?.[0].length ?? 0)
    return free - at
  })
}

const regexes = fc
  .tuple(
    fewBytes(200),
    fc.constantFrom('A+', 'AA', 'a*', 'A.*?b', '^.', '.$', '(?<=b)A', 'A(?!a)', '(.)\\1', 'b|Aa+'),
  )
  .map(([data, source]) => {
    const matches = [...data.toString('latin1').matchAll(new RegExp(source, 'g'))].filter(
      ([text]) => text !== '',
    )
    return {
      data,
      pattern: parsePattern(`regex:${source}`),
      alignedHits: (isAligned) => matchesFromLeft(data, source, isAligned),
      hits: matches.map(({ index, 0: text }) => ({ start: index, end: index + text.length })),
    }
  })

/** Bytes that make both zeros, infinities, NaNs and the ends of each integer type. */
const edgeBytes = fc
  .array(fc.tuple(fc.constantFrom(0, 0, 0, 1, 0x7f, 0x80, 0xf0, 0xff), fc.constantFrom(1, 1, 1, 2, 3, 7)), {
    minLength: 8,
    maxLength: 50,
    size: 'max',
  })
  .map((runs) => Buffer.concat(runs.map(([byte, length]) => Buffer.alloc(length, byte))))

const GETTERS = {
  u8: 'getUint8',
  i8: 'getInt8',
  u16: 'getUint16',
  i16: 'getInt16',
  u32: 'getUint32',
  i32: 'getInt32',
  u64: 'getBigUint64',
  i64: 'getBigInt64',
  f32: 'getFloat32',
  f64: 'getFloat64',
}
const widthOf = (type) => Number(type.slice(1)) / 8

/** The number at each offset that has room for one. */
function numbersIn(data, type, order) {
  const view = new DataView(data.buffer, data.byteOffset, data.length)
  return Array.from({ length: data.length - widthOf(type) + 1 }, (_, at) =>
    view[GETTERS[type]](at, order === 'le'),
  )
}

const ranges = fc
  .tuple(edgeBytes, fc.constantFrom(...Object.keys(GETTERS)), fc.constantFrom('le', 'be'), fc.nat(), fc.nat())
  .map(([data, type, order, ...picks]) => {
    const numbers = numbersIn(data, type, order)
    const ends = [0, ...numbers.filter((number) => !Number.isNaN(number))]
    const [min, max] = picks.map((pick) => ends[pick % ends.length]).toSorted((a, b) => (a < b ? -1 : 1))
    const hits = everywhere(data, (at) => (min <= numbers[at] && numbers[at] <= max ? widthOf(type) : 0))
    return { data, pattern: parsePattern(`${type}${order}:${min}..${max}`), hits }
  })

const outermost = (hits) =>
  hits.filter((hit) => !hits.some(({ start, end }) => start < hit.start && end >= hit.end))

const integerTypes = Object.keys(GETTERS).filter((type) => !type.startsWith('f'))
const anyWidths = fc
  .tuple(edgeBytes, fc.constantFrom(...integerTypes), fc.nat())
  .map(([data, pickedType, pick]) => {
    const value = String(numbersIn(data, pickedType, 'le')[pick % (data.length - 7)])
    const stored = integerTypes.flatMap((type) =>
      ['le', 'be'].map((order) => ({ width: widthOf(type), numbers: numbersIn(data, type, order) })),
    )
    const widest = everywhere(
      data,
      (at) => stored.findLast(({ numbers }) => String(numbers[at]) === value)?.width ?? 0,
    )
    const alignedHits = (isAligned) => outermost(widest.filter(({ start }) => isAligned(start)))
    return { data, pattern: parsePattern(`number:${value}`), hits: outermost(widest), alignedHits }
  })

const KINDS = Object.entries({ literals, longLiterals, wildcards, texts, regexes, ranges, anyWidths })

test.each(KINDS)('%s are found as a naive search finds them, across every border', async (_, cases) => {
  await fc.assert(
    fc.asyncProperty(cases, blockSize, fc.nat(), async ({ data, pattern, hits }, size, seed) => {
      const from = seed % (data.length + 1)
      const content = concat(sliceOfBytes(data.subarray(0, from)), sliceOfBytes(data.subarray(from)))
      const searchOf = () => new Search(content, pattern, data.length > 300 ? size * 10 : size)
      expect(await searchOf().nearest(from, 1, {})).toEqual(hits.find(({ start }) => start >= from))
      expect(await searchOf().nearest(from, -1, {})).toEqual(hits.findLast(({ start }) => start < from))

      const search = searchOf()
      await search.run({})
      expect(await search.numbered({ start: 0, end: Infinity }, {})).toEqual(hits)
      expect((await search.numberAt(from, {})) ?? -1).toBe(hits.findIndex(({ start }) => start === from))
      const covered = (parts) =>
        Array.from(data.subarray(from), (__, at) =>
          parts.some(({ start, end }) => start <= from + at && from + at < end),
        )
      expect(covered(await search.coverage({ start: from, end: data.length + 1 }, {}))).toEqual(covered(hits))
    }),
    { numRuns: 60 },
  )
})

test.each(KINDS)('%s are replaced from left to right', async (_, cases) => {
  await fc.assert(
    fc.asyncProperty(
      cases,
      blockSize,
      fc.uint8Array({ maxLength: 40, size: 'max' }),
      async ({ data, pattern, hits }, size, bytes) => {
        const parts = []
        let done = 0
        for (const { start, end } of hits) {
          if (start < done) continue
          parts.push(data.subarray(done, start), bytes)
          done = end
        }
        const rest = Buffer.from('Aab')
        const options = {
          hitCounts: hitCountsFor(pattern, data.length, size),
          range: { start: 3, end: 3 + data.length },
          keepsRest: true,
          kept: [],
        }
        const { result, output } = await runOnBytes(
          replaceHits,
          [Buffer.concat([rest, data, rest]), bytes],
          options,
          size,
        )
        expect([result.count, hex(output)]).toEqual([
          parts.length / 2,
          hex(Buffer.concat([rest, ...parts, data.subarray(done), rest])),
        ])
      },
    ),
    { numRuns: 60 },
  )
})

test.each(KINDS)('%s keep the bytes that ?? faces, or nothing is written', async (_, cases) => {
  const replacements = fc.tuple(
    fc.uint8Array({ minLength: 5, maxLength: 12 }),
    fc.subarray([0, 1, 2, 4], { minLength: 1, maxLength: 2 }),
  )
  await fc.assert(
    fc.asyncProperty(cases, blockSize, replacements, async ({ data, pattern, hits }, size, [bytes, kept]) => {
      const parts = []
      let [done, isRefused] = [0, maxHitBytes(pattern) <= kept.at(-1)]
      for (const { start, end } of hits) {
        if (start < done) continue
        isRefused ||= start + kept.at(-1) >= end
        parts.push(
          data.subarray(done, start),
          bytes.map((byte, at) => (kept.includes(at) ? data[start + at] : byte)),
        )
        done = end
      }
      let output = ''
      const context = {
        inputs: [readerOf(data), readerOf(bytes)],
        chunkSize: size,
        progress() {},
        sink: { write: async (chunk) => (output += hex(chunk)) },
      }
      const options = {
        hitCounts: hitCountsFor(pattern, data.length, size),
        range: { start: 0, end: data.length },
        keepsRest: true,
        kept,
      }
      const error = await replaceHits(context, options).then(() => '', String)
      expect([error.includes('has nothing to keep'), output]).toEqual([
        isRefused,
        isRefused ? '' : hex(Buffer.concat([...parts, data.subarray(done)])),
      ])
    }),
    { numRuns: 60 },
  )
})

function readerOf(data) {
  return { size: data.length, read: (at, into) => into.set(data.subarray(at, at + into.length)) }
}

/** Scans every block in this thread, which is much quicker than a Search. */
function scanned(data, pattern, size) {
  const hitCounts = hitCountsFor(pattern, data.length, size)
  const scanner = new Scanner(readerOf(data), hitCounts, () => {})
  return Array.from(hitCounts.counts).flatMap((_, block) => {
    const hits = scanner.hitsIn(block)
    return Array.from(hits.starts, (__, index) => hitAt(hits, index))
  })
}

test.each(KINDS)('%s are aligned in the file, and hidden by no unaligned hit', (_, cases) => {
  const multiples = fc.constantFrom(1, 2, 3, 4, 16, 100)
  const bases = fc.nat(20).chain((base) => fc.constantFrom(base, base + 2 ** 40))
  fc.assert(
    fc.property(
      cases,
      blockSize,
      multiples,
      bases,
      ({ data, pattern, hits, alignedHits }, size, multiple, base) => {
        const isAligned = (offset) => (base + offset) % multiple === 0
        expect(scanned(data, withAlignment(pattern, { multiple, base }), size)).toEqual(
          alignedHits?.(isAligned) ?? hits.filter(({ start }) => isAligned(start)),
        )
      },
    ),
    { numRuns: 100 },
  )
})

async function hitsOf(data, pattern, size?) {
  const search = new Search(sliceOfBytes(Buffer.from(data)), pattern, size)
  await search.run({})
  return (await search.numbered({ start: 0, end: 100 }, {})).map(({ start, end }) => [start, end])
}

test.each(['f32le', 'f32be', 'f64le', 'f64be'])('%s has two zeros, and NaN is in no range', async (type) => {
  const matches = async (value, range) =>
    (await hitsOf(parseBytes(`${type}:${value}`), parsePattern(`${type}:${range}`))).length === 1
  for (const [value, range] of [
    ['-0', '0..1'],
    ['0', '-1..-0'],
    ['-inf', '-inf..0'],
    ['3.13', '3.14~0.01'],
    ['0.1', '0.1~0'],
  ])
    expect(await matches(value, range)).toBe(true)
  for (const value of ['nan', '-nan']) expect(await matches(value, '-inf..inf')).toBe(false)
})

test('a false start hides no hit, and hex never ignores case', async () => {
  expect(await hitsOf([0x11, 0x11, 0x22, 0x33], parsePattern('11 22 33'))).toEqual([[1, 4]])
  expect(await hitsOf('aA', parsePattern('41', true))).toEqual([[1, 2]])
})

test.each([3, 7, 4096])('a regex match ends at the limit, in blocks of %i', async (size) => {
  const limited = (source) => ({ ...parsePattern(`regex:${source}`), maxMatchBytes: 4 })
  expect(await hitsOf('a'.repeat(10), limited('a+'), size)).toEqual([
    [0, 4],
    [4, 8],
    [8, 10],
  ])
  expect(await hitsOf('a'.repeat(5000), limited('a+$'), size)).toEqual([[4996, 5000]])
})

test('a long needle of zeros is counted in zeros, and in noise found once', async () => {
  const search = new Search(sliceOfBytes(new Uint8Array(1), 3_000_000), {
    kind: 'needle',
    bytes: new Uint8Array(2_000_000),
  })
  await search.run({})
  expect(search.count).toBe(1_000_001)
  const data = noise(3_000_000)
  expect(await hitsOf(data, { kind: 'needle', bytes: data.subarray(777, 2_000_000) })).toEqual([
    [777, 2_000_000],
  ])
})

test.each([
  ['DE ? 0?', 'de0000', 'ff00f0'],
  ['hex:0xDE 0x??', 'de00', 'ff00'],
])('%s has wildcards', (text, bytes, mask) => {
  const pattern = parsePattern(text)
  expect([hex(pattern.bytes), hex(pattern.mask)]).toEqual([bytes, mask])
})

test.each([
  ['DE?', '“?” at character 3 ends an odd number'],
  ['regex:Ω', '“Ω” is none'],
  ['text:', 'at least one byte'],
])('%s is no pattern', (text, message) => expect(() => parsePattern(text, true)).toThrow(message))
