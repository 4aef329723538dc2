import { expect, test, vi } from 'vitest'
import * as comparing from '#engine/features/diff/compare'
import { noise, spliced } from '#tests/bytes'
import { startSession } from '#tests/session'

const A = noise(2_000_000)
const all = (tab) => ({ start: 0, end: tab.cells })

async function compared(a, b) {
  const session = startSession()
  session.folder.write('a', a)
  session.folder.write('b', b)
  const [left, right] = await session.compare('a', 'b')
  await session.settled(left)
  return { ...session, left, right, tab: left.tab, state: () => session.tabOf(left) }
}

test('merging each difference makes the files identical, one undo step each, without comparing it all again', async () => {
  const b = spliced(
    spliced(spliced(A, 1_900_000, 1_900_010), 1_000_000, 1_000_003, Buffer.from('changed')),
    9,
    9,
    Buffer.from('added'),
  )
  const { api, left, right, state, settled, shown, merge } = await compared(A, b)
  const spy = vi.spyOn(comparing, 'compareSlices')
  const ranges = [
    { start: 0, end: 1 },
    { start: 0, end: 1 },
  ]
  await expect(api.merge({ pane: left, ranges, versions: [0, 1] })).rejects.toThrow('nothing was copied')
  for (const [pane, remaining] of [
    [left, 2],
    [right, 1],
    [left, 0],
  ]) {
    await merge(pane, 0)
    await settled(left)
    expect(state().differences).toBe(remaining)
  }
  expect((await shown(left)).equals(await shown(right))).toBe(true)
  expect(Math.max(...spy.mock.calls.map(([slice]) => slice.length))).toBeLessThan(100)
  api.undo({ pane: right })
  expect((await shown(right)).equals(b)).toBe(true)
})

test.each([8, 51])('a merge leaves the other differences as they were, case %i', async (seed) => {
  // Bytes of few values can be aligned in many ways that are about as good.
  const few = (length, own) => noise(length, own).map((byte) => (byte < 150 ? 0 : byte % 8))
  const a = Buffer.concat([few(1500, seed), noise(100_000)])
  const b = spliced(spliced(a, 0x1000, 0x1200), 16, 1016, few(1001, -seed))
  const { api, right, tab, settled, merge } = await compared(a, b)
  const leftRanges = async () =>
    (await api.readDifferences({ tab, rows: { start: 0, end: 999 } })).map(({ ranges }) => ranges[0])
  const before = await leftRanges()
  await merge(right, before.length - 1)
  await settled(right)
  expect(await leftRanges()).toEqual(before.slice(0, -1))
})

test('a move is marked at both ends, leads from one to the other, and follows edits and swaps', async () => {
  const { api, left, right, tab, state } = await compared(
    A,
    spliced(spliced(A, 1_500_000, 1_500_100), 50, 50, A.subarray(1_500_000, 1_500_100)),
  )
  await vi.waitUntil(() => state().totals.moved === 100)
  expect(
    (await api.readDifferences({ tab, rows: { start: 0, end: 9 } })).map(({ kind, otherEnd }) => [
      kind,
      otherEnd,
    ]),
  ).toEqual([
    ['moved', { side: 0, offset: 1_500_000 }],
    ['moved', { side: 1, offset: 50 }],
  ])
  expect((await api.readCells({ tab, cells: { start: 0, end: 999 } })).panes[1].marks).toContainEqual({
    start: 50,
    end: 150,
    style: 'moved',
  })
  api.remove({ pane: left, range: { start: 1000, end: 1007 } })
  expect([api.otherEnd({ pane: right, offset: 60 }), api.otherEnd({ pane: right, offset: 150 })]).toEqual([
    1_500_003,
    undefined,
  ])
  api.swap({ tab })
  expect(api.otherEnd({ pane: right, offset: 1_500_003 })).toBe(60)
})

test('a pin pairs its bytes whatever the diff thinks, through edits, until it is cleared', async () => {
  const record = noise(1000)
  const { api, left, tab, settled } = await compared(record, Buffer.concat([record, record]))
  const partnerOf = async (offset) => (await settled(left), api.locate({ pane: left, offset }).offsets[1])
  expect(await partnerOf(500)).toBe(500)
  api.pin({ tab, offsets: [10, 1010] })
  expect([await partnerOf(10), await partnerOf(500)]).toEqual([1010, 1500])
  api.remove({ pane: left, range: { start: 0, end: 3 } })
  expect(await partnerOf(7)).toBe(1010)
  api.pin({ tab })
  api.undo({ pane: left })
  api.compareIn({ tab, mode: 'aligned' })
  expect(await partnerOf(500)).toBe(500)
})

test('folding hides only equal rows, and every window of it agrees with the whole', async () => {
  const a = A.subarray(0, 20_000)
  const { api, tab, left, state } = await compared(
    a,
    spliced(spliced(a, 15_000, 15_040), 5000, 5000, Buffer.from('added')),
  )
  api.fold({ tab, columns: 16 })
  const { panes } = await api.readCells({ tab, cells: all(state()) })
  const folds = panes[0].gaps.filter((gap) => gap.folded)
  expect([folds.length, state().cells < 400]).toEqual([3, true])
  expect(panes[0].bytes.length + folds.reduce((sum, gap) => sum + gap.folded, 0)).toBe(a.length)
  expect([panes[0].marks, panes[1].marks]).toEqual([
    [{ start: 15_000, end: 15_040, style: 'removed' }],
    [{ start: 5000, end: 5005, style: 'added' }],
  ])

  const filled = []
  for (let cell = 0; cell < state().cells; cell++) {
    const [{ offset, bytes }] = (await api.readCells({ tab, cells: { start: cell, end: cell + 1 } })).panes
    if (bytes.length > 0) filled.push({ cell, offset, byte: bytes[0] })
  }
  expect(filled).toHaveLength(panes[0].bytes.length)
  for (const { cell, offset, byte } of filled)
    expect([byte, api.locate({ pane: left, offset }).cell]).toEqual([a[offset], cell])
})

test('two selections of one file are compared, and are not unsaved edits', async () => {
  const { api, open, workspace, settled, tabOf } = startSession()
  const pane = await open('file', 'record one|record 2')
  await api.markSelection({ pane, range: { start: 0, end: 10 } })
  api.compareWithMarked({ pane, range: { start: 11, end: 19 } })
  await api.closeTab({ tab: pane.tab })
  const comparison = { tab: workspace.state.activeTab, side: 0 }
  await settled(comparison)
  const { panes } = await api.readCells({ tab: comparison.tab, cells: all(tabOf(comparison)) })
  expect(panes.map(({ bytes }) => Buffer.from(bytes).toString())).toEqual(['record one', 'record 2'])
  expect(panes[1].marks).toEqual([{ start: 7, end: 8, style: 'changed' }])
})

test.each(['patch.vcdiff', 'patch.ips'])('%s is saved, and applied as one unsaved step', async (name) => {
  const b = spliced(A, 1_999_000, 1_999_500, Buffer.from('new'))
  const { api, user, folder, tab, left, shown } = await compared(A, b)
  user.destination = folder.path('a')
  await expect(api.savePatch({ tab })).rejects.toThrow('it is the file that this is made from')
  user.destination = folder.path(name)
  user.files = [user.destination]
  await api.savePatch({ tab })
  expect(folder.read(name).toString('latin1').startsWith('PATCH')).toBe(name.endsWith('ips'))
  await api.applyPatch({ pane: left })
  expect([(await shown(left)).equals(b), folder.holds('a', A)]).toEqual([true, true])
  api.undo({ pane: left })
  expect((await shown(left)).equals(A)).toBe(true)
})
