import { expect, test, vi } from 'vitest'
import { noise, spliced } from '#tests/bytes'
import { rawCode } from '#tests/raw-code'
import { startSession } from '#tests/session'

async function compared(a, b) {
  const session = startSession()
  const { api, workspace, folder } = session
  folder.write('a', a)
  folder.write('b', b)
  const panes = await session.compare('a', 'b')
  const { tab } = panes[0]
  const changes = () => workspace.state.sharedStates.changes[tab]
  const ready = () => vi.waitUntil(() => changes().status === 'ready', { timeout: 30_000, interval: 5 })
  const rows = () => api.readChangeRows({ tab, rows: { start: 0, end: 999 } })
  /** The offsets on the left that Next Difference goes through, from the start. */
  const stops = () => {
    const found = []
    let cursor = { isAtRest: true }
    for (let count = session.tabOf(panes[0]).listed.count; count > 0; count--) {
      const { index, numbering, ranges } = api.step({ pane: panes[0], offset: 0, direction: 1, ...cursor })
      found.push(ranges[0].start)
      cursor = { visit: { index, numbering, offsets: ranges.map(({ start }) => start) } }
    }
    return found
  }
  api.findChanges({ tab })
  await ready()
  return { ...session, panes, tab, changes, ready, rows, stops }
}

const A = Buffer.concat([noise(1000), Buffer.from('\0release 2.4\0'), noise(3000, 2)])
const B = spliced(
  spliced(spliced(A, 3000, 3000, noise(50, 3)), 2000, 2005, noise(5, 4)),
  1011,
  1012,
  Buffer.from('5'),
)

test('Next Difference and the map follow the filter and the order', async () => {
  const { api, tab, rows, stops } = await compared(A, B)
  const mapped = () => api.mapDifferences({ tab, buckets: 8 }).filter(Boolean)
  expect([stops(), mapped()]).toEqual([
    [1011, 2000, 3000],
    ['changed', 'changed', 'added', 'added'],
  ])

  api.arrangeChanges({ tab, order: 'size' })
  expect(stops()).toEqual([3000, 2000, 1011])
  api.arrangeChanges({ tab, filter: 'RELEASE' })
  expect([stops(), mapped()]).toEqual([[1011], ['changed']])
  expect(await rows()).toMatchObject([{ before: '“release 2.4”', after: '“release 2.5”' }])

  api.showChanges({ tab, isShown: false })
  expect(stops()).toEqual([1011, 2000, 3000])
})

test('the list follows an edit at once, and is then found again', async () => {
  const { api, panes, changes, ready, stops } = await compared(A, B)
  api.remove({ pane: panes[0], range: { start: 1500, end: 1510 } })
  expect([changes().status, stops()]).toEqual(['finding', [1011, 1990, 2990]])
  await ready()
  expect(stops()).toEqual([1011, 1500, 1990, 2990])
})

test('what is ignored stays listed, follows edits and swaps, is kept by Merge All, and can be undone', async () => {
  const { api, tab, panes, changes, ready, rows, stops, shown } = await compared(A, B)
  api.ignoreChange({ tab, change: 1 })
  await expect(api.mergeAll({ pane: panes[0] })).rejects.toThrow('nothing was copied')
  api.remove({ pane: panes[0], range: { start: 0, end: 100 } })
  api.swap({ tab })
  await ready()
  expect(changes().found).toMatchObject({ changeCount: 3, ignoredCount: 1 })
  expect((await rows()).slice(3)).toMatchObject([
    { type: 'group', title: 'Ignored', count: 1 },
    { type: 'rule', title: '5 bytes at 0x7D0 on the left, 5 bytes at 0x76C on the right' },
    { type: 'change', index: undefined },
  ])
  const { marks } = (await api.readCells({ tab, cells: { start: 1900, end: 2100 } })).panes[0]
  expect(marks).toEqual([{ start: 2000, end: 2005, style: 'tint-ignored' }])

  await api.mergeAll({ pane: panes[1] })
  expect(await shown(panes[1])).toEqual(spliced(B, 2000, 2005, A.subarray(2000, 2005)))
  await ready()
  expect(stops()).toEqual([])
  api.stopIgnoring({ tab })
  await ready()
  expect(stops()).toEqual([2000])
})

test('a template names each change, gives its fields, and lets one be ignored by name', async () => {
  const png = Buffer.from(
    '89504e470d0a1a0a0000000d4948445200000280000001e00802000000bab34bb30000000049454e44ae426082',
    'hex',
  )
  const wider = Buffer.from(png)
  wider.writeUInt32BE(800, 16)
  const { api, tab, changes, ready, rows } = await compared(png, wider)
  const [group, change] = await rows()
  expect(change).toMatchObject({
    name: expect.stringMatching(/width$/),
    before: '640',
    after: '800',
  })

  const detail = await api.readChangeDetail({ tab, change: change.id })
  const labelsOf = (own) => own.map(({ lines }) => lines[1].label.split('.').at(-1))
  expect(labelsOf(detail.rows.filter(({ isChanged }) => isChanged))).toEqual(['width'])
  expect(labelsOf(detail.rows)).toContain('height')

  api.toggleGroup({ tab, group: group.id })
  expect([changes().found.rowCount, api.findChangeRow({ tab, index: 0 }).row]).toEqual([1, 0])
  api.ignoreChange({ tab, change: change.id, depth: detail.where.length })
  await ready()
  expect(changes().found).toMatchObject({ changeCount: 0, ignoredCount: 1 })
})

test('copying a change leaves a shifted address that lies within it', async () => {
  const [a, b] = [rawCode(false), rawCode(true)]
  const callOf = (index) => index * 32 + 7
  const index = [...Array(90).keys()].find((own) => a.readInt32LE(callOf(own)) !== b.readInt32LE(callOf(own)))
  const edit = (bytes) =>
    spliced(
      spliced(bytes, callOf(index) - 2, callOf(index) - 1, Buffer.of(9)),
      callOf(index) + 4,
      callOf(index) + 5,
      Buffer.of(0x5b),
    )
  const { api, tab, panes, rows, merge, shown } = await compared(a, edit(b))
  const [change] = await rows()
  expect(change.ranges[0]).toEqual({ start: callOf(index) - 2, end: callOf(index) + 5 })
  const detail = await api.readChangeDetail({ tab, change: change.id })
  expect(
    detail.rows.filter(({ isChanged }) => isChanged).map(({ lines }) => lines[1].text.split(' ')[0]),
  ).toEqual(['mov', 'pop'])

  await merge(panes[0], 0)
  expect((await shown(panes[0])).equals(edit(a))).toBe(true)
})

test('added code faces nothing, and the lines around it face each other', async () => {
  const { api, tab } = await compared(rawCode(false), rawCode(true))
  const { rows } = await api.readChangeDetail({ tab, change: 0, view: 'code' })
  const textsOf = (own) => own.map(({ lines }) => lines.map((line) => line?.text.split(' ')[0]))
  expect(textsOf(rows.filter(({ isChanged }) => isChanged))).toEqual(Array(16).fill([undefined, 'nop']))
  expect(
    textsOf(rows.filter(({ isChanged }) => !isChanged)).filter(
      ([left, right]) => left && right && left !== right,
    ),
  ).toEqual([])
})

test('a report has the unsaved edits, even while all differences are shown', async () => {
  const { api, tab, panes, user, folder } = await compared(A, B)
  api.showChanges({ tab, isShown: false })
  api.fill({ pane: panes[1], range: { start: 1011, end: 1012 }, pattern: Buffer.from('<'), length: 1 })
  user.destination = folder.path('report.html')
  await api.saveReport({ tab })
  expect(String(folder.read('report.html'))).toContain('release 2.<mark>&#60;</mark>')
})
