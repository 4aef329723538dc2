import { expect, test, vi } from 'vitest'
import { noise } from '#tests/bytes'
import { startSession } from '#tests/session'

async function searching(content, pattern, range?) {
  const session = startSession()
  const pane = await session.open('a', content)
  session.api.limitSearch({ pane, range })
  await session.api.search({ pane, query: { pattern, ignoresCase: false } })
  const expectScan = (state) =>
    vi.waitFor(
      () =>
        expect(session.featureState('find', pane).scan).toMatchObject({
          status: 'done',
          ...state,
        }),
      30_000,
    )
  return { ...session, pane, expectScan }
}

test('a search of a selection wraps within it, and follows edits', async () => {
  const { api, pane, expectScan } = await searching('ab ab ab ab', 'text:ab', { start: 2, end: 9 })
  await expectScan({ count: 2 })
  expect(await api.nextHit({ pane, from: 7, direction: 1 })).toEqual({ start: 3, end: 5 })
  expect(await api.nextHit({ pane, from: 3, direction: -1 })).toEqual({ start: 6, end: 8 })
  expect(await api.mapHits({ pane, buckets: 4 })).toEqual([false, true, true, false])

  api.fill({ pane, range: { start: 5, end: 5 }, pattern: Buffer.from('ab'), length: 2 })
  api.remove({ pane, range: { start: 0, end: 1 } })
  await expectScan({ count: 3, range: { start: 1, end: 10 } })
  expect(await api.readHighlights({ pane, ranges: [{ start: 3, end: 99 }] })).toEqual([
    { start: 3, end: 6, style: 'hit' },
    { start: 7, end: 9, style: 'hit' },
  ])
})

test('aligned hits count from the start of the file, as the limit moves', async () => {
  const { api, pane, expectScan, shown } = await searching('-aaaaaaaa', 'text:a', { start: 1, end: 9 })
  await api.search({ pane, query: { pattern: 'text:a', ignoresCase: false, align: 4 } })
  await expectScan({ count: 2 })
  expect(await api.nextHit({ pane, from: 0, direction: 1 })).toEqual({ start: 4, end: 5 })
  api.remove({ pane, range: { start: 0, end: 1 } })
  await expectScan({ count: 2, range: { start: 0, end: 8 } })
  await api.replaceAll({ pane, replacement: 'text:b' })
  expect(String(await shown(pane))).toBe('baaabaaa')
})

test('only a hit is replaced', async () => {
  const { api, pane, shown } = await searching('a12b', 'regex:\\d+')
  expect(await api.replaceHit({ pane, range: { start: 1, end: 2 }, replacement: 'text:x' })).toBeUndefined()
  expect(await api.replaceHit({ pane, range: { start: 1, end: 3 }, replacement: 'text:x' })).toEqual({
    start: 1,
    end: 2,
  })
  expect(String(await shown(pane))).toBe('axb')
})

test.each([10, 5000])('replacing all of %i hits is one undo step', async (count) => {
  const text = 'one, '.repeat(count)
  const { api, pane, shown, notices, documentOf, folder, expectScan } = await searching(text, 'text:one')
  api.addBookmark({ pane, range: { start: text.length - 2, end: text.length } })
  await api.replaceAll({ pane, replacement: `file:${folder.write('b', 'three')}` })
  expect([String(await shown(pane)), notices()]).toEqual([
    'three, '.repeat(count),
    [`Replaced ${count.toLocaleString('en')} hits.`],
  ])
  expect(api.readBookmarks({ pane })[0].range).toEqual({ start: 7 * count - 2, end: 7 * count })
  await expectScan({ count: 0 })
  api.undo({ pane })
  expect([String(await shown(pane)), documentOf(pane).canUndo]).toEqual([text, false])
})

test.each([10, 5000])('?? keeps bytes of %i hits, and one short hit changes nothing', async (count) => {
  const text = `${'12 345 '.repeat(count / 2)}6`
  const { api, pane, shown, documentOf } = await searching(text, 'regex:\\d+')
  await expect(api.replaceAll({ pane, replacement: '2D ??' })).rejects.toThrow('has only 1 byte')
  const last = { start: text.length - 1, end: text.length }
  await expect(api.replaceHit({ pane, range: last, replacement: '2D ??' })).rejects.toThrow('has only 1 byte')
  expect(documentOf(pane).canUndo).toBe(false)
  await api.replaceHit({ pane, range: { start: 0, end: 2 }, replacement: '39 ??' })
  expect(String(await shown(pane))).toBe(`9${text.slice(1)}`)
  await api.replaceAll({ pane, replacement: '?? 2D' })
  expect(String(await shown(pane))).toBe(`9- 3- ${'1- 3- '.repeat(count / 2 - 1)}6-`)
})

test('a transform is one undo step, and bad data changes nothing', async () => {
  const { api, open, shown, documentOf } = startSession()
  const pane = await open('a', '<QUJD>')
  await expect(api.transform({ pane, range: { start: 1, end: 6 }, name: 'base64-decode' })).rejects.toThrow(
    '3E at 0x5',
  )
  expect(documentOf(pane).canUndo).toBe(false)
  expect(await api.transform({ pane, range: { start: 1, end: 5 }, name: 'base64-decode' })).toEqual({
    start: 1,
    end: 4,
  })
  expect(String(await shown(pane))).toBe('<ABC>')
  api.undo({ pane })
  expect(documentOf(pane).isModified).toBe(false)
})

test('unsaved bytes are split, and the parts join in the order of their names', async () => {
  const { api, open, user, folder, shown, workspace } = startSession()
  const data = noise(1200)
  const pane = await open('a.bin', data)
  api.remove({ pane, range: { start: 0, end: 1 } })
  user.destination = folder.path('parts')
  await api.split({ pane, at: 500 })
  user.files = ['003', '001', '002'].map((number) => folder.path(`parts/a.bin.${number}`))
  await api.join()
  expect(workspace.state.tabs[1].documents[0]).toMatchObject({
    name: 'a.bin',
    path: undefined,
    isModified: true,
  })
  expect(await shown({ tab: workspace.state.activeTab, side: 0 })).toEqual(data.subarray(1))
})

test('asking for the same search keeps it, and starts it again once it has been stopped', async () => {
  const { api, pane, featureState, expectScan } = await searching('ab ab', 'text:ab')
  const query = { pattern: 'text:ab', ignoresCase: false }
  const { id } = featureState('find', pane).scan
  await api.search({ pane, query })
  await expectScan({ id, count: 2 })

  api.stopSearches()
  await Promise.all([api.search({ pane, query }), api.search({ pane, query })])
  expect(await api.nextHit({ pane, from: 1, direction: 1 })).toEqual({ start: 3, end: 5 })
  await expectScan({ id: id + 1 })
})
