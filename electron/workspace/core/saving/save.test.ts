import fs from 'node:fs'
import { afterEach, expect, test, vi } from 'vitest'
import { disk } from '#engine/core/file/disk'
import * as serving from '#engine/core/jobs/serve-job'
import { Cancelled } from '#shared/errors'
import { noise } from '#tests/bytes'
import { startSession } from '#tests/session'

afterEach(() => vi.restoreAllMocks())

/** A file that holds `0123456789`, with its first two bytes removed but not saved. */
async function edited(prepare = (_folder) => {}, name = 'file') {
  const session = startSession()
  session.folder.write('file', '0123456789')
  prepare(session.folder)
  const pane = await session.open(name)
  session.api.setLock({ pane, isLocked: false })
  await session.api.remove({ pane, range: { start: 0, end: 2 } })
  return { ...session, pane, onDisk: (other = 'file') => session.folder.read(other).toString() }
}

test('saving through a symbolic link keeps the link, and the mode', async () => {
  const { api, pane, folder, onDisk } = await edited((files) => {
    fs.chmodSync(files.path('file'), 0o4751)
    fs.symlinkSync('file', files.path('link'))
  }, 'link')
  await api.save({ pane })
  expect(onDisk()).toBe('23456789')
  expect(fs.readlinkSync(folder.path('link'))).toBe('file')
  expect(fs.statSync(folder.path('file')).mode & 0o7777).toBe(0o4751)
  expect(folder.list()).toEqual(['file', 'link'])
})

test('a hard link is broken only with consent', async () => {
  const { api, pane, user, onDisk } = await edited((files) =>
    fs.linkSync(files.path('file'), files.path('twin')),
  )
  await expect(api.save({ pane })).rejects.toThrow(Cancelled)
  expect(onDisk()).toBe('0123456789')
  user.answers.push('Break Links')
  await api.save({ pane })
  expect([onDisk(), onDisk('twin')]).toEqual(['23456789', '0123456789'])
})

test('Save As leaves the old file, and the tab follows the new one', async () => {
  const { api, pane, user, folder, onDisk, documentOf } = await edited((files) =>
    fs.chmodSync(files.path('file'), 0o700),
  )
  user.destination = folder.path('new')
  await api.saveAs({ pane })
  expect([onDisk(), onDisk('new')]).toEqual(['0123456789', '23456789'])
  expect(documentOf(pane)).toMatchObject({ name: 'new', isModified: false })
  expect(fs.statSync(folder.path('new')).mode & 0o777).toBe(0o700)
})

test('Save As onto the file itself is a save', async () => {
  const { api, pane, user, folder, onDisk } = await edited()
  user.destination = folder.path('file')
  await api.saveAs({ pane })
  expect(onDisk()).toBe('23456789')
})

test('extracting onto an open file shows the new bytes, and Undo brings back the old', async () => {
  const { api, user, folder, open, shown, documentOf } = startSession()
  const pane = await open('file', '0123456789')
  user.destination = folder.path('file')
  await api.extract({ pane, range: { start: 3, end: 6 } })
  expect([folder.read('file'), await shown(pane)].map(String)).toEqual(['345', '345'])
  expect(documentOf(pane).isModified).toBe(false)
  await api.undo({ pane })
  await api.save({ pane })
  expect(folder.read('file').toString()).toBe('0123456789')
})

test('extracting onto a file with unsaved edits keeps them, and their save asks first', async () => {
  const { api, pane, user, folder, open, shown, onDisk } = await edited()
  user.destination = folder.path('file')
  await api.extract({ pane: await open('other', 'other'), range: { start: 0, end: 5 } })
  expect([onDisk(), String(await shown(pane))]).toEqual(['other', '23456789'])
  await expect(api.save({ pane })).rejects.toThrow(Cancelled)
  expect(user.asked).toEqual(['file has changed on disk'])
})

test.each(['file', 'link'])(
  'Save As onto an open file, named %s, leaves one document for it',
  async (name) => {
    const { api, user, folder, open, compare, shown, workspace } = startSession()
    await open('file', 'old')
    fs.symlinkSync('file', folder.path('link'))
    folder.write('third', 'thr')
    await compare('third', 'file')
    const pane = await open('other', 'new')
    user.destination = folder.path(name)
    await api.saveAs({ pane })

    const { tabs } = workspace.state
    expect(tabs.map((tab) => tab.documents.map((document) => document.name))).toEqual([
      ['third', name],
      [name],
    ])
    expect(tabs[0].documents[1].id).toBe(tabs[1].documents[0].id)
    expect([String(await shown({ tab: tabs[0].id, side: 1 })), user.asked]).toEqual(['new', []])
  },
)

test('Save As onto a file with unsaved edits asks before it discards them', async () => {
  const { api, pane, user, folder, open, shown, onDisk, workspace } = await edited()
  const other = await open('other', 'other')
  user.destination = folder.path('file')
  await expect(api.saveAs({ pane: other })).rejects.toThrow(Cancelled)
  expect([onDisk(), String(await shown(pane)), user.asked]).toEqual([
    '0123456789',
    '23456789',
    ['Discard your changes to file?'],
  ])
  user.answers.push('Discard and Replace')
  await api.saveAs({ pane: other })
  expect([onDisk(), workspace.services.tabs.files.length]).toEqual(['other', 1])
})

test('edits that are made to a file while Save As replaces it stay open, as a copy', async () => {
  const { api, user, folder, open, shown, documentOf } = startSession()
  const pane = await open('file', '0123')
  const { fchmod } = disk
  vi.spyOn(disk, 'fchmod').mockImplementationOnce((...args) => {
    api.remove({ pane, range: { start: 0, end: 1 } })
    return fchmod(...args)
  })
  user.destination = folder.path('file')
  await api.saveAs({ pane: await open('other', 'other') })
  expect(String(await shown(pane))).toBe('123')
  expect(documentOf(pane)).toMatchObject({ name: 'Copy of file', path: undefined })
})

test('a file that is read-only by its mode is overwritten only with consent, even where the system allows it', async () => {
  // As it does for root.
  vi.spyOn(disk, 'access').mockResolvedValue()
  const { api, pane, user, folder, onDisk } = await edited((files) => fs.chmodSync(files.path('file'), 0o444))
  await expect(api.save({ pane })).rejects.toThrow(Cancelled)
  expect([onDisk(), user.asked]).toEqual(['0123456789', ['Overwrite file, which is read-only?']])
  user.answers.push('Overwrite')
  await api.save({ pane })
  expect([onDisk(), fs.statSync(folder.path('file')).mode & 0o777]).toEqual(['23456789', 0o444])
})

test.each([
  ['Break the hard links to file?', (folder) => fs.linkSync(folder.path('file'), folder.path('twin'))],
  ['file has changed on disk', (folder) => folder.write('file', 'theirs')],
])('a process that must end does not wait for an answer to “%s”', async (title, interfere) => {
  const { api, pane, user, folder, workspace } = await edited()
  await workspace.services.recovery.flush()
  user.isAway = true
  interfere(folder)
  const before = folder.read('file')
  const saving = Promise.allSettled([api.save({ pane })])
  await expect.poll(() => workspace.state.question?.title).toBe(title)
  expect(await workspace.suspend()).toBe(true)
  expect(await saving).toEqual([{ status: 'rejected', reason: expect.any(Cancelled) }])
  expect([workspace.state.question, folder.read('file')]).toEqual([undefined, before])
})

test('a file that changes while it is being saved is not replaced', async () => {
  const { api, pane, folder, onDisk } = await edited()
  const { fchmod } = disk
  vi.spyOn(disk, 'fchmod').mockImplementation((...args) => {
    fs.renameSync(folder.write('theirs', 'theirs'), folder.path('file'))
    return fchmod(...args)
  })
  await expect(api.save({ pane })).rejects.toThrow('another program changed it')
  expect([onDisk(), folder.list()]).toEqual(['theirs', ['file']])
})

test('a full disk leads to the offer of a shift, or is named, and costs nothing', async () => {
  const { api, pane, user, folder, onDisk, documentOf } = await edited()
  vi.spyOn(disk, 'writeSync').mockImplementation(() => {
    throw Object.assign(new Error('ENOSPC'), { code: 'ENOSPC' })
  })
  await expect(api.save({ pane })).rejects.toThrow(Cancelled)
  expect(user.asked).toEqual(['Save file by moving its bytes?'])
  user.destination = folder.path('copy')
  await expect(api.saveAs({ pane })).rejects.toThrow(
    'Could not save copy: the disk is full. The file is unchanged, and your edits are still open.',
  )
  expect([onDisk(), folder.list(), documentOf(pane).isModified]).toEqual(['0123456789', ['file'], true])
})

test('closing with unsaved changes asks, and can save', async () => {
  const { api, pane, user, workspace, onDisk } = await edited()
  await expect(api.closeTab({ tab: pane.tab })).rejects.toThrow(Cancelled)
  expect(workspace.state.tabs).toHaveLength(1)
  user.answers.push('Save')
  await api.closeTab({ tab: pane.tab })
  expect([workspace.state.tabs, onDisk()]).toEqual([[], '23456789'])
})

test('closing one of two tabs on a document loses nothing, so it does not ask', async () => {
  const { api, pane, user, folder, compare, shown } = await edited()
  folder.write('other', 'other')
  const [left] = await compare('file', 'other')
  await api.closeTab({ tab: pane.tab })
  expect([user.asked, String(await shown(left))]).toEqual([[], '23456789'])
})

test('a worker that dies costs no edit', async () => {
  const { api, pane, folder, onDisk } = await edited()
  vi.spyOn(serving, 'serveJob').mockRejectedValueOnce(new Error('crash'))
  await expect(api.save({ pane })).rejects.toThrow('its worker stopped unexpectedly')
  expect([onDisk(), folder.list()]).toEqual(['0123456789', ['file']])
  await api.save({ pane })
  expect(onDisk()).toBe('23456789')
})

test('past the budget for replaced files, the oldest undo steps go, and the latest stays', async () => {
  const { api, open, workspace, documentOf } = startSession()
  const pane = await open('file', noise(6_000_000))
  for (let round = 0; round < 2; round++) {
    api.remove({ pane, range: { start: 0, end: 2_000_000 } })
    await api.save({ pane })
  }
  expect(await workspace.services.tabs.fileIn(pane).document.releaseUnneededSources(5_000_000)).toBe(true)
  api.undo({ pane })
  expect(documentOf(pane)).toMatchObject({ size: 4_000_000, canUndo: false, isModified: true })
})
