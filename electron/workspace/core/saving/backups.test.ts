import fs from 'node:fs'
import { afterEach, expect, test, vi } from 'vitest'
import { disk } from '#engine/core/file/disk'
import { Cancelled } from '#shared/errors'
import { startSession } from '#tests/session'

afterEach(() => vi.restoreAllMocks())

const failure = (code) => Object.assign(new Error(code), { code })

/** A file that holds `0123456789`, with backups on. `shortenAndSave` takes off its last byte. */
async function started(prepare = (_folder) => {}, name = 'file') {
  const session = startSession()
  const { api, folder, documentOf } = session
  await api.changeSettings({ changes: { keepsBackups: true } })
  folder.write('file', '0123456789')
  prepare(folder)
  const pane = await session.open(name)
  api.setLock({ pane, isLocked: false })
  return {
    ...session,
    pane,
    files: () => Object.fromEntries(folder.list().map((own) => [own, String(folder.read(own))])),
    shortenAndSave() {
      const { size } = documentOf(pane)
      api.remove({ pane, range: { start: size - 1, end: size } })
      return api.save({ pane })
    },
  }
}

test('only the first save over each file makes a backup, and none is made with the setting off', async () => {
  const { api, pane, user, folder, files, notices, shortenAndSave } = await started()
  await shortenAndSave()
  await shortenAndSave()
  user.destination = folder.write('other', 'other')
  await api.saveAs({ pane })
  user.destination = folder.path('new')
  await api.saveAs({ pane })
  await api.changeSettings({ changes: { keepsBackups: false } })
  await shortenAndSave()
  expect(files()).toEqual({
    file: '01234567',
    'file.bak': '0123456789',
    other: '01234567',
    'other.bak': 'other',
    new: '0123456',
  })
  expect(notices()).toEqual(['Backed up file as file.bak.', 'Backed up other as other.bak.'])
})

test('a backup lies beside the real file, and takes no name of a file, a link or an open document', async () => {
  const { folder, open, shortenAndSave } = await started((files) => {
    fs.symlinkSync('file', files.path('link'))
    files.write('file.bak', 'older')
    fs.symlinkSync('nowhere', files.path('file.2.bak'))
  }, 'link')
  await open('file.3.bak', 'deleted')
  fs.rmSync(folder.path('file.3.bak'))
  await shortenAndSave()
  expect(folder.list()).toEqual(['file', 'file.2.bak', 'file.4.bak', 'file.bak', 'link'])
  expect([folder.read('file.bak'), folder.read('file.4.bak')].map(String)).toEqual(['older', '0123456789'])
})

test('a save in place is backed up too, and one that is declined is not', async () => {
  const { api, pane, files, shortenAndSave } = await started((folder) =>
    fs.linkSync(folder.path('file'), folder.path('twin')),
  )
  api.remove({ pane, range: { start: 0, end: 1 } })
  await expect(api.save({ pane })).rejects.toThrow(Cancelled)
  expect(Object.keys(files())).toEqual(['file', 'twin'])
  api.undo({ pane })
  await shortenAndSave()
  expect(files()).toEqual({ file: '012345678', twin: '012345678', 'file.bak': '0123456789' })
})

test.each([0o600, 0o440, 0o4700])('the backup of a file of mode %d is no more open', async (mode) => {
  vi.spyOn(disk, 'access').mockResolvedValue()
  const { user, folder, shortenAndSave } = await started((files) => fs.chmodSync(files.path('file'), mode))
  user.answers.push('Overwrite')
  await shortenAndSave()
  expect(fs.statSync(folder.path('file.bak')).mode & 0o7777).toBe(mode & 0o777 & ~process.umask())
})

test('a backup that cannot have the group of its file is private', async () => {
  const { user, folder, shortenAndSave } = await started((files) => fs.chmodSync(files.path('file'), 0o640))
  const { fstat } = disk
  vi.spyOn(disk, 'fstat').mockImplementation(async (own) => Object.assign(await fstat(own), { gid: 54321n }))
  vi.spyOn(disk, 'fchown').mockRejectedValue(failure('EPERM'))
  user.answers.push('Change Owner')
  await shortenAndSave()
  expect(fs.statSync(folder.path('file.bak')).mode & 0o777).toBe(0o600)
})

test.each([
  ['failed: the disk is full', () => Promise.reject(failure('ENOSPC'))],
  ['was cancelled', (workspace) => void workspace.services.jobs.cancelAll()],
])('nothing is saved if the backup %s', async (outcome, interfere) => {
  const { api, pane, workspace, files, documentOf, shortenAndSave } = await started()
  vi.spyOn(disk, 'fchmod').mockImplementationOnce(async () => interfere(workspace))
  await expect(shortenAndSave()).rejects.toThrow(
    `The backup of file ${outcome}. Nothing was saved, and your edits are still open. Backups can be turned off in Preferences.`,
  )
  expect([files(), documentOf(pane).isModified]).toEqual([{ file: '0123456789' }, true])
  await api.save({ pane })
  expect(files()).toEqual({ file: '012345678', 'file.bak': '0123456789' })
})

test('the backup for a save that failed serves again, until another program changes the file', async () => {
  const { api, pane, user, folder, files, shortenAndSave } = await started()
  const { rename } = disk
  const renaming = vi
    .spyOn(disk, 'rename')
    .mockImplementation((from, to) =>
      to === folder.path('file') ? Promise.reject(failure('EIO')) : rename(from, to),
    )
  await expect(shortenAndSave()).rejects.toThrow('the disk reported an error')
  await expect(api.save({ pane })).rejects.toThrow('the disk reported an error')
  renaming.mockRestore()
  fs.renameSync(folder.write('theirs', 'theirs'), folder.path('file'))
  user.answers.push('Overwrite')
  await api.save({ pane })
  expect(files()).toEqual({ file: '012345678', 'file.bak': '0123456789', 'file.2.bak': 'theirs' })
})

test('saving a firmware image makes a backup, and exporting or extracting does not', async () => {
  const { api, user, folder, open, workspace } = await started()
  const text = ':03100000010203E7\n:00000001FF\n'
  await api.importTab({ tab: (await open('a.hex', text)).tab })
  const pane = { tab: workspace.state.activeTab, side: 0 }
  const range = { start: 0, end: 1 }
  user.destination = folder.write('out', 'old')
  await api.exportAs({ pane, range, format: 'ihex', base: 0 })
  await api.extract({ pane, range })
  api.remove({ pane, range })
  user.destination = folder.path('a.hex')
  await api.save({ pane })
  await api.save({ pane })
  expect(folder.list()).toEqual(['a.hex', 'a.hex.bak', 'file', 'out'])
  expect(String(folder.read('a.hex.bak'))).toBe(text)
})
