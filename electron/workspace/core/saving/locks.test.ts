import fs from 'node:fs'
import { afterEach, expect, test, vi } from 'vitest'
import { disk } from '#engine/core/file/disk'
import { startSession } from '#tests/session'

afterEach(() => vi.restoreAllMocks())

const HEX = ':03100000010203E7\n:00000001FF\n'
const range = { start: 0, end: 2 }

async function withImage() {
  const session = startSession()
  const text = await session.open('a.hex', HEX)
  await session.api.importTab({ tab: text.tab })
  session.user.destination = session.folder.path('a.hex')
  return { ...session, text, image: { tab: session.workspace.state.activeTab, side: 0 } }
}

test('only a locked image itself writes its text file', async () => {
  const { api, folder, open, text, image } = await withImage()
  await api.closeTab({ tab: text.tab })
  api.remove({ pane: image, range })
  api.setLock({ pane: image, isLocked: true })
  const pane = await open('other', 'other')
  for (const attempt of [
    () => api.saveAs({ pane }),
    () => api.extract({ pane, range }),
    () => api.exportAs({ pane, range, format: 'ihex', base: 0 }),
    () => api.exportAs({ pane: image, range: { start: 0, end: 1 }, format: 'ihex', base: 0 }),
  ])
    await expect(attempt(), String(attempt)).rejects.toThrow('it is open as a.hex (image), and locked')
  expect(String(folder.read('a.hex'))).toBe(HEX)
  await api.save({ pane: image })
  expect(String(folder.read('a.hex'))).toContain(':0110000003EC')
})

test.each(['text', 'image'])(
  'while the %s is locked, the other tab cannot be saved over it',
  async (locked) => {
    const session = await withImage()
    const { api, folder } = session
    const pane = locked === 'text' ? session.image : session.text
    api.setLock({ pane: session[locked], isLocked: true })
    api.remove({ pane, range })
    await expect(api.save({ pane })).rejects.toThrow('and locked')
    expect(String(folder.read('a.hex'))).toBe(HEX)
  },
)

test.each([
  ['symbolic', fs.symlinkSync],
  ['hard', fs.linkSync],
])('a %s link is no way around a lock', async (_, link) => {
  const { api, user, folder, open } = startSession()
  api.setLock({ pane: await open('file', 'locked'), isLocked: true })
  link(folder.path('file'), folder.path('link'))
  user.destination = folder.path('link')
  await expect(api.saveAs({ pane: await open('other', 'other') })).rejects.toThrow('and locked')
})

test('a restored tab is locked before it is first shown', async () => {
  const { api, user, folder, open, workspace } = startSession()
  const pane = await open('other', 'other')
  user.destination = folder.write('file', 'locked')
  workspace.services.tabs.addUnloaded({ paths: [user.destination], areLocked: [true] })
  await expect(api.saveAs({ pane })).rejects.toThrow('it is open, and locked')
})

test('Split writes no part if one would replace a locked file, but may write to another folder', async () => {
  const { api, user, folder, open } = startSession()
  api.setLock({ pane: await open('file.002', 'locked'), isLocked: true })
  const pane = await open('file', '012345')
  user.destination = folder.root
  await expect(api.split({ pane, at: 2 })).rejects.toThrow('file.002 is open, and locked')
  expect([folder.list(), user.asked]).toEqual([['file', 'file.002'], []])
  user.destination = folder.path('parts')
  await api.split({ pane, at: 2 })
  expect(String(folder.read('parts/file.002'))).toBe('23')
})

test.each(['extract', 'split'])('a lock that is set during the call %s stops it', async (call) => {
  const { api, user, folder, open } = startSession()
  const locked = await open('file.001', 'locked')
  const pane = await open('file', '012345')
  const { fsync } = disk
  vi.spyOn(disk, 'fsync').mockImplementation((descriptor) => {
    api.setLock({ pane: locked, isLocked: true })
    return fsync(descriptor)
  })
  user.answers.push('Replace')
  user.destination = call === 'split' ? folder.root : folder.path('file.001')
  const writing = call === 'split' ? api.split({ pane, at: 2 }) : api.extract({ pane, range })
  await expect(writing).rejects.toThrow('is open, and locked')
  vi.restoreAllMocks()
  expect([folder.list(), String(folder.read('file.001'))]).toEqual([['file', 'file.001'], 'locked'])
})
