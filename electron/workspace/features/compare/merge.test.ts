import { expect, test } from 'vitest'
import { noise, spliced } from '#tests/bytes'
import { startSession } from '#tests/session'

async function compared(a, b) {
  const session = startSession()
  session.folder.write('a', a)
  session.folder.write('b', b)
  const panes = await session.compare('a', 'b')
  await session.settled(panes[0])
  return { ...session, panes }
}

test.each([
  ['aligned', 0, 30],
  ['aligned', 1, 2500],
  ['same-offset', 1, 30],
])(
  'Merge All makes the sides equal in one undo step: %s, into side %i, %i edits',
  async (mode, side, count) => {
    const a = noise(count * 100)
    let b = a
    for (let index = count - 1; index >= 0; index--)
      b = spliced(b, index * 100, index * 100 + (index % 3), noise(index % 4, index))
    const { api, panes, settled, shown } = await compared(a, b)
    const files = [a, b]
    api.compareIn({ tab: panes[0].tab, mode })
    await settled(panes[0])

    await api.mergeAll({ pane: panes[side] })
    expect((await shown(panes[side])).equals(files[1 - side])).toBe(true)
    api.undo({ pane: panes[side] })
    expect((await shown(panes[side])).equals(files[side])).toBe(true)
  },
)

test('a selection is copied with all that faces it, across a gap too', async () => {
  const a = noise(1000)
  const { api, panes, shown } = await compared(
    a,
    spliced(spliced(a, 800, 800, noise(7, 2)), 500, 500, noise(9, 3)),
  )
  const ranges = api.rangesFacing({ pane: panes[0], range: { start: 400, end: 600 } })
  expect(ranges).toEqual([
    { start: 400, end: 600 },
    { start: 400, end: 609 },
  ])
  await api.merge({ pane: panes[1], ranges, versions: [0, 0] })
  expect(await shown(panes[1])).toEqual(spliced(a, 800, 800, noise(7, 2)))
})

test('the side with the latest step is known, through undo and redo', async () => {
  const { api, panes, tabOf } = await compared('left', 'right')
  const sideFor = (direction) => {
    const orders = tabOf(panes[0]).documents.map((document) => document[`${direction}Order`])
    return orders.indexOf(Math.max(...orders))
  }
  const retrace = (direction) => {
    const side = sideFor(direction)
    api[direction]({ pane: panes[side] })
    return side
  }
  for (const side of [0, 1, 1, 0]) api.remove({ pane: panes[side], range: { start: 0, end: 1 } })
  expect(['undo', 'undo', 'undo', 'redo', 'undo', 'undo', 'redo', 'redo'].map(retrace)).toEqual([
    0, 1, 1, 1, 1, 0, 0, 1,
  ])
})
