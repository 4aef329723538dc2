import fc from 'fast-check'
import { afterEach, expect, test, vi } from 'vitest'
import { concat, sliceOfBytes } from '#engine/core/document/slice'
import { disk } from '#engine/core/file/disk'
import { loadBuiltInEncoding } from '#engine/core/text/built-in-encodings'
import { Cancelled } from '#shared/errors'
import { readCharacters } from '#shared/text/encodings/characters'
import { codecOf } from '#shared/text/encodings/encoding'
import { startSession } from '#tests/session'
import { RunFinder } from './run-finder'

afterEach(() => vi.restoreAllMocks())

const MIB = 2 ** 20
const jobs = { run: (_title, _options, perform) => perform({}) }

/** The maximal ranges of consecutive items with the same key. An item whose key is undefined is in none. */
function groupsOf(items, keyOf) {
  const groups = []
  for (const item of items) {
    const [key, last] = [keyOf(item), groups.at(-1)]
    if (key === undefined) continue
    if (last?.end === item.start && last.key === key)
      Object.assign(last, { end: item.end, count: last.count + 1 })
    else groups.push({ start: item.start, end: item.end, key, count: 1 })
  }
  return groups
}

const holding = (ranges, offset) => ranges.find(({ start, end }) => start <= offset && offset < end)

/** The rules, applied to a whole buffer at once. */
function naive(bytes, codec, column) {
  const characters = readCharacters(codec, bytes, 0, { start: 0, end: bytes.length })
  const cells = Array.from(bytes, (value, start) => ({ start, end: start + 1, value }))
  const padding = groupsOf(cells, ({ value }) => value).filter(
    ({ key, count }) => count >= (key < 128 ? 32 : 4),
  )
  const textsOf = (pattern) =>
    groupsOf(characters, ({ start, end, text = '\0' }) =>
      pattern.test(text) && !(holding(padding, start)?.end >= end) ? 'text' : undefined,
    )
  const strings = textsOf(/^[\t\P{C}]$(?<![\u2028\u2029])/u).filter(({ count }) => count >= 4)
  const texts = column === 'hex' ? strings : textsOf(/^[\p{L}\p{M}\p{N}_]$/u)
  const taken = new Set()
  const mixed = characters.filter(({ start, end }) =>
    bytes.subarray(start, end).some((own) => own !== bytes[start]),
  )
  for (const { start, end } of [...texts, ...(column === 'text' ? mixed : [])])
    for (let offset = start; offset < end; offset++) taken.add(offset)
  const equal = groupsOf(cells, ({ start, value }) => (taken.has(start) ? undefined : value))
  const runsOf = (least) => [...texts, ...equal.filter(({ count }) => count >= least)]
  const edges = [bytes.length, ...runsOf(4).flatMap(({ start, end }) => [start, end])]
  const spaces =
    column === 'text' ? characters.filter(({ text, end }) => text === ' ' && edges.includes(end)) : []
  const stops = edges.filter((edge) => !spaces.some(({ start }) => start === edge))
  return (offset) => {
    const run = holding(runsOf(2), offset) ?? holding(strings, offset)
    return {
      run: run ? { start: run.start, end: run.end } : null,
      next: Math.min(...stops.filter((stop) => stop > offset)),
      previous: Math.max(0, ...stops.filter((stop) => stop < offset + 1)),
    }
  }
}

test.each([
  ['ascii', 'a b _ 1'],
  ['utf-16le', 'a é 字 😀 †'],
  ['shift-jis', 'a 字 ソ ｱ 、'],
])('runs in %s are those of the whole buffer', async (name, letters) => {
  const codec = codecOf(await loadBuiltInEncoding(name))
  const repeats = fc.constantFrom(1, 1, 1, 2, 3, 4, 5, 31, 32, 140, 400)
  const text = fc.string({
    unit: fc.constantFrom(...letters.split(' '), ' ', ' ', '.', '\n'),
    minLength: 1,
    maxLength: 3,
  })
  const pattern = fc.oneof(
    text.map((own) => codec.encode(own)),
    fc.constantFrom(0, 0, 0x20, 0x41, 0xcc, 0xff).map((value) => Uint8Array.of(value)),
    fc.uint8Array({ minLength: 1, maxLength: 3 }),
  )
  const parts = fc.array(fc.tuple(pattern, repeats), { minLength: 1, maxLength: 8, size: 'max' })
  const property = fc.asyncProperty(
    parts,
    fc.constantFrom('hex', 'text'),
    fc.nat(),
    async (own, column, seed) => {
      const bytes = Buffer.concat(own.map(([unit, count]) => Buffer.alloc(unit.length * count, unit)))
      const content = concat(...own.map(([unit, count]) => sliceOfBytes(unit, unit.length * count)))
      const expectedAt = naive(bytes, codec, column)
      const finder = () => new RunFinder(content, codec, { start: 0, end: bytes.length }, jobs)
      const offset = seed % bytes.length
      for (const at of [offset, Math.min(expectedAt(offset).next, bytes.length - 1)]) {
        expect({
          run: await finder().runAt(at, column),
          next: await finder().nextStop(at, 1, column),
          previous: await finder().nextStop(at + 1, -1, column),
        }).toEqual(expectedAt(at))
      }
    },
  )
  await fc.assert(property, { numRuns: 40 })
})

async function opened(content?, session = startSession()) {
  const { api } = session
  const pane = await session.open('file', content)
  return {
    ...session,
    pane,
    runAt: async (offset, column = 'hex') => {
      const run = await api.runAt({ pane, offset, column })
      return run && [run.start, run.end]
    },
    edge: (offset, direction, column = 'hex') => api.nextRunEdge({ pane, offset, direction, column }),
  }
}

async function stopsFrom(offset, step) {
  const next = await step(offset)
  return next === offset ? [] : [next, ...(await stopsFrom(next, step))]
}

test('the text column has words, and the hex column strings', async () => {
  const { runAt, edge } = await opened('one two, x_1\0\0\x01\0\0\0\0\x02')
  expect([await runAt(5, 'text'), await runAt(7, 'text'), await runAt(5), await runAt(12)]).toEqual([
    [4, 7],
    [0, 12],
    [0, 12],
    [12, 14],
  ])
  expect([await runAt(14), await runAt(20)]).toEqual([null, null])
  expect(await stopsFrom(0, (at) => edge(at, 1, 'text'))).toEqual([4, 7, 9, 12, 15, 19, 20])
  expect(await stopsFrom(99, (at) => edge(at, -1))).toEqual([19, 15, 12, 0])
})

test('padding is not part of a string, even where it is printable', async () => {
  const { api, pane, runAt } = await opened(
    Buffer.from(`name${'\xcc'.repeat(5)}a    b${' '.repeat(32)}`, 'latin1'),
  )
  await api.setEncoding({ panes: [pane], name: 'iso-8859-1' })
  expect(await Promise.all([0, 4, 11, 20].map((offset) => runAt(offset)))).toEqual([
    [0, 4],
    [4, 9],
    [9, 15],
    [15, 47],
  ])
})

test('a short run costs one read, and a long stretch is followed by a job that can be cancelled', async () => {
  const session = startSession()
  const size = 5 * MIB
  session.folder.sparse('file', size, [
    [5000, Buffer.from('some words')],
    [size - 9, Buffer.of(1)],
  ])
  const { api, pane, runAt, edge, workspace } = await opened(undefined, session)
  const reading = vi.spyOn(disk, 'read')
  expect(await runAt(5001)).toEqual([5000, 5010])
  expect(reading.mock.calls.length).toBeLessThanOrEqual(1)
  expect([await runAt(3 * MIB), await edge(5010, 1)]).toEqual([[5010, size - 9], size - 9])

  api.fill({ pane, range: { start: size, end: size }, pattern: Buffer.of(0), length: 2 ** 40 })
  expect(await runAt(2 ** 39)).toEqual([size - 8, size + 2 ** 40])

  reading.mockRestore()
  const { read } = disk
  vi.spyOn(disk, 'read').mockImplementation((...args) => {
    void workspace.services.jobs.cancelAll()
    return read(...args)
  })
  await expect(edge(5010, 1)).rejects.toThrow(Cancelled)
})

test('the cursor gives up after 64 KiB of loose bytes, and follows a string further', async () => {
  const { edge } = await opened(
    Buffer.concat([Buffer.alloc(100_000, 'ab'), Buffer.alloc(100_000, '\x01\x02')]),
  )
  expect(await edge(0, 1)).toBe(100_000)
  expect(await edge(100_000, 1)).toBe(100_000 + 2 ** 16)
})

test('a gap in a firmware image is one run, apart from the FF bytes beside it', async () => {
  const { api, open, workspace } = startSession()
  await api.importTab({ tab: (await open('a.hex', ':0310000001FFFFEE\n:0110100004DB\n:00000001FF\n')).tab })
  const place = { pane: { tab: workspace.state.activeTab, side: 0 }, column: 'hex' }
  expect([await api.runAt({ ...place, offset: 2 }), await api.runAt({ ...place, offset: 3 })]).toEqual([
    { start: 1, end: 3 },
    { start: 3, end: 16 },
  ])
  expect(await stopsFrom(0, (offset) => api.nextRunEdge({ ...place, offset, direction: 1 }))).toEqual([
    3, 16, 17,
  ])
  expect(await stopsFrom(17, (offset) => api.nextRunEdge({ ...place, offset, direction: -1 }))).toEqual([
    16, 3, 0,
  ])
})
