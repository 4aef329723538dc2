import fs from 'node:fs'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { disk } from '#engine/file/disk'
import { openSource } from '#engine/file/open'
import { Cancelled } from '#shared/errors'
import { noise, spliced } from '#tests/bytes'
import { startSession } from '#tests/session'
import { checkOnDisk } from './watching'

const EDIT = Buffer.from('edit')

async function opened(content, isEdited = false) {
  const session = startSession()
  const file = session.folder.write('file', content)
  fs.utimesSync(file, 1e9, 1e9)
  const pane = await session.open('file')
  const document = session.workspace.tabs.fileIn(pane)
  if (isEdited) session.api.fill(pane, { start: 0, end: 4 }, EDIT, 4)
  await session.workspace.recovery.flush()
  return {
    ...session,
    file,
    pane,
    check: () => document.inTurn(() => checkOnDisk(session.workspace, document)),
  }
}

const CHANGES = {
  rewritten: (file) => fs.writeFileSync(file, 'THEIR WORK'),
  'rewritten, with its time put back': (file) => (
    fs.writeFileSync(file, 'THEIR WORK'),
    fs.utimesSync(file, 1e9, 1e9)
  ),
  'rewritten longer': (file) => fs.writeFileSync(file, 'their longer work'),
  replaced: (file) => (fs.writeFileSync(`${file}.new`, 'theirs'), fs.renameSync(`${file}.new`, file)),
  shortened: (file) => fs.truncateSync(file, 2),
  'appended to': (file) => fs.appendFileSync(file, 'more'),
}

describe.each(Object.entries(CHANGES))('when a file is %s', (_, change) => {
  test('a tab without edits reloads', async () => {
    const { file, pane, check, shown, documentOf, folder } = await opened('0123456789')
    await shown(pane)
    await vi.waitUntil(() => Date.now() > fs.statSync(file).ctimeMs + 20)
    change(file)
    await check()
    expect([await shown(pane), documentOf(pane).onDisk]).toEqual([folder.read('file'), 'same'])
  })

  test('a tab with edits keeps them, says so, and saves only with consent', async () => {
    const { api, user, file, pane, check, shown, documentOf, folder } = await opened('0123456789', true)
    await vi.waitUntil(() => Date.now() > fs.statSync(file).ctimeMs + 20)
    change(file)
    const theirs = folder.read('file')
    await check()
    expect([String(await shown(pane)), documentOf(pane).onDisk]).toEqual(['edit456789', 'changed'])
    await expect(api.save(pane)).rejects.toThrow(Cancelled)
    expect(folder.read('file')).toEqual(theirs)
    user.answers.push('Overwrite')
    await api.save(pane)
    expect([String(folder.read('file')), documentOf(pane).onDisk]).toEqual(['edit456789', 'same'])
  })
})

test('a deleted file stays open, and can be saved back', async () => {
  const { api, file, pane, check, documentOf, folder } = await opened('0123456789')
  fs.rmSync(file)
  await check()
  expect(documentOf(pane).onDisk).toBe('missing')
  await api.save(pane)
  expect(String(folder.read('file'))).toBe('0123456789')
})

test('the lost bytes of a large file are shown as unreadable, and saved only as the user chooses', async () => {
  const [old, theirs] = [noise(17 * 2 ** 20, 'old'), noise(17 * 2 ** 20, 'theirs')]
  const { api, user, file, pane, folder } = await opened(old, true)
  fs.writeFileSync(file, theirs)
  const { panes } = await api.readCells(pane.tab, { start: 1e6, end: 1e6 + 16 })
  expect(panes[0].marks).toEqual([{ start: 1e6, end: 1e6 + 16, style: 'unreadable' }])

  user.destination = folder.path('copy')
  await expect(api.saveAs(pane)).rejects.toThrow(Cancelled)
  await expect(api.extract(pane, { start: 0, end: 100 })).rejects.toThrow('changed by another program')
  expect(folder.list()).toEqual(['file'])
  user.answers.push('Save With New Bytes')
  await api.save(pane)
  expect(folder.holds('file', spliced(theirs, 0, 4, EDIT))).toBe(true)
})

test('a bad sector costs only its own page', async () => {
  const { api, pane } = await opened(noise(100_000))
  const { read } = disk
  const spy = vi
    .spyOn(disk, 'read')
    .mockImplementation((descriptor, into, offset) =>
      offset === 16_384 ? Promise.reject(new Error('EIO')) : read(descriptor, into, offset),
    )
  onTestFinished(() => spy.mockRestore())
  expect((await api.readCells(pane.tab, { start: 16_000, end: 40_000 })).panes[0].marks).toEqual([
    { start: 16_384, end: 32_768, style: 'unreadable' },
  ])
})

describe.runIf(process.platform === 'linux')('what is not a plain file', () => {
  test.each(['/proc/version', '/sys/kernel/mm/transparent_hugepage/enabled'].filter(fs.existsSync))(
    '%s is read whole',
    async (file) => {
      const source = await openSource(file)
      expect(source.size).toBe(fs.readFileSync(file).length)
      await source.release()
    },
  )

  test('an endless stream stops at the limit, or when it is cancelled', async () => {
    await expect(openSource('/dev/zero', { limit: 2 ** 24 })).rejects.toThrow('it goes on past 16 MiB')
    const controller = new AbortController()
    await expect(
      openSource('/dev/zero', { signal: controller.signal, onProgress: () => controller.abort() }),
    ).rejects.toThrow(Cancelled)
  })
})
