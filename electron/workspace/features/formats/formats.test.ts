import { expect, test } from 'vitest'
import { HEX_BYTES } from '#shared/values/words'
import { crash, restart } from '#tests/crash'
import { startSession } from '#tests/session'

/** An image with 01 02 03 at 0x1000, and 04 at 0x1010. */
async function image() {
  const session = startSession()
  const { api, workspace, user, folder } = session
  await api.importTab({
    tab: (await session.open('a.hex', ':03100000010203E7\n:0110100004DB\n:00000001FF\n')).tab,
  })
  const pane = { tab: workspace.state.activeTab, side: 0 }
  const records = async () => {
    user.destination = folder.path('out.hex')
    await api.save({ pane })
    return [...String(folder.read('out.hex')).matchAll(/^:..(....)00(.*)..$/gm)].map(
      ([, address, data]) => `${address} ${data}`,
    )
  }
  return { ...session, pane, records }
}

test('an edit moves no byte of an image past the next gap, and is one undo step', async () => {
  const { api, pane, records } = await image()
  api.remove({ pane, range: { start: 0, end: 1 } })
  expect(await records()).toEqual(['1000 0203', '1010 04'])
  api.fill({ pane, range: { start: 1, end: 1 }, pattern: Buffer.from([9]), length: 3 })
  expect(await records()).toEqual(['1000 0209090903', '1010 04'])
  api.undo({ pane })
  expect(await records()).toEqual(['1000 0203', '1010 04'])
  api.crop({ pane, range: { start: 16, end: 17 } })
  expect(await records()).toEqual(['1010 04'])
})

test('a run of inserted digits is one undo step, although each byte narrows a gap', async () => {
  const { api, pane, records, documentOf } = await image()
  for (const [index, digit] of [0xd, 0xe, 1, 2].entries()) {
    const at = 1 + (index >> 1)
    await api.type({
      pane,
      range: { start: at, end: at },
      keystroke: {
        kind: 'digit',
        grouping: HEX_BYTES,
        place: index % 2,
        digit,
        isInsert: true,
        continues: index > 0,
      },
    })
  }
  api.undo({ pane })
  expect(documentOf(pane).canUndo).toBe(false)
  api.redo({ pane })
  expect(await records()).toEqual(['1000 01DE120203', '1010 04'])
  api.undo({ pane })
  expect(await records()).toEqual(['1000 010203', '1010 04'])
})

test('a difference in the length of a gap is not copied, and goes with its cause', async () => {
  const { api, open, workspace, merge: mergeInto } = startSession()
  const text = `:10100000101112131415161718191A1B1C1D1E1F68
:10104000404142434445464748494A4B4C4D4E4F28
:00000001FF`
  for (const name of ['a.hex', 'b.hex']) await api.importTab({ tab: (await open(name, text)).tab })
  const [untouched, edited] = workspace.services.tabs.files.filter((file) => file.backing.addresses)
  api.fill({
    pane: { tab: workspace.state.activeTab, side: 0 },
    range: { start: 0, end: 0 },
    pattern: Buffer.from([9]),
    length: 1,
  })
  const tab = workspace.services.tabs.show(edited, untouched)
  await tab.settled
  const merge = (index) => mergeInto({ tab: tab.id, side: 1 }, index)
  await expect(merge(1)).rejects.toThrow('Only the length of a gap')
  expect(tab.state).toMatchObject({ differences: 2, documents: [{}, { isModified: false }] })
  await merge(0)
  await tab.settled
  expect(tab.state.differences).toBe(0)
})

test('a transform does not fill a gap, and names addresses', async () => {
  const { api, pane } = await image()
  await expect(api.transform({ pane, range: { start: 0, end: 17 }, name: 'not' })).rejects.toThrow(
    'would fill a gap',
  )
  await expect(api.transform({ pane, range: { start: 0, end: 3 }, name: 'swap16' })).rejects.toThrow(
    'at 0x1002',
  )
})

test('saving an image keeps its dialect, so that a one-byte edit changes one line, after a crash too', async () => {
  const lines = [':020000021000ec', ':0400000001020304f2', ':0400040005060708de', ':00000001ff']
  const before = startSession()
  await before.api.importTab({ tab: (await before.open('a.hex', lines.join('\r\n'))).tab })
  before.api.fill({
    pane: { tab: before.workspace.state.activeTab, side: 0 },
    range: { start: 4, end: 5 },
    pattern: Buffer.of(6),
    length: 1,
  })
  await crash(before)

  const { api, panes, user, folder } = await restart('Restore')
  user.destination = folder.path('out.hex')
  await api.save({ pane: panes.at(-1) })
  expect(String(folder.read('out.hex'))).toBe(lines.with(2, ':0400040006060708dd').join('\r\n'))
})
