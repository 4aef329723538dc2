import fs from 'node:fs'
import fc from 'fast-check'
import { expect, onTestFinished, test, vi } from 'vitest'
import { disk } from '#engine/core/file/disk'
import { Cancelled } from '#shared/errors'
import { noise, spliced } from '#tests/bytes'
import { startSession } from '#tests/session'
import { isLinux } from '#tests/tools'
import { sessionsFolder } from '../recovery/format'

const at = (start, length = 0) => ({ start, end: start + length })
const OLD = noise(20_000)

/** A file with a second name, last written long ago, for which the user will choose a shift. */
async function openLinked(session, name = 'file', content = OLD) {
  fs.linkSync(session.folder.write(name, content), session.folder.path(`${name}.twin`))
  fs.utimesSync(session.folder.path(name), 1, 1)
  return session.open(name)
}

function spy(name, implementation) {
  const real = disk[name]
  const own = vi.spyOn(disk, name).mockImplementation((...args) => implementation(real, ...args))
  onTestFinished(() => own.mockRestore())
  return own
}

/** A file that was just saved would be watched for a second, in case it is growing. */
function skipWatching() {
  const now = Date.now
  const own = vi.spyOn(Date, 'now').mockImplementation(() => now() + 5000)
  onTestFinished(() => own.mockRestore())
}

test.runIf(isLinux)(
  'through any edits, shifts and saves in place, undo and the clipboard keep their bytes',
  async () => {
    skipWatching()
    const session = startSession()
    const { api, user, folder, shown } = session
    const anyEdit = fc.tuple(fc.nat(15_000), fc.nat(3000), fc.option(fc.nat(3000)), fc.boolean())
    let count = 0
    await fc.assert(
      fc.asyncProperty(fc.array(anyEdit, { minLength: 2, maxLength: 4 }), async (edits) => {
        const name = `file${count++}`
        const pane = await openLinked(session, name)
        await api.copy({ pane, range: at(100, 19_000), column: 'hex' })
        const states = [OLD]
        for (const [offset, removed, added, isSaved] of edits) {
          const before = states.at(-1)
          const range = at(Math.min(offset, before.length - 3001), removed + 1)
          const length = added ?? removed + 1
          api.fill({ pane, range, pattern: Uint8Array.of(states.length), length })
          states.push(spliced(before, range.start, range.end, Buffer.alloc(length, states.length)))
          if (!isSaved && states.length <= edits.length) continue
          user.answers = ['Move Bytes']
          await api.save({ pane })
          expect(folder.holds(`${name}.twin`, states.at(-1))).toBe(true)
        }
        for (const state of states.toReversed()) {
          expect((await shown(pane)).equals(state)).toBe(true)
          api.undo({ pane })
        }
        user.answers = ['Move Bytes']
        await api.save({ pane })
        expect(folder.holds(`${name}.twin`, OLD)).toBe(true)

        api.newFile()
        const other = { tab: session.workspace.state.activeTab, side: 0 }
        await api.paste({ pane: other, range: at(0), mode: 'hex', overwrites: false })
        expect((await shown(other)).equals(OLD.subarray(100, 19_100))).toBe(true)
      }),
      { numRuns: 6 * Number(process.env.ROUNDS ?? 1) },
    )
    expect(session.notices()).toEqual([])
  },
)

test.runIf(isLinux).each([
  ['room for what is removed, it can be undone', 200, true],
  ['no room for what is removed, it says so, and forgets those steps', 100, false],
])('on a full disk with %s', async (_, mebibytesInState, canUndo) => {
  const session = startSession()
  const { api, user, folder, workspace, documentOf } = session
  const MIB = 2 ** 20
  fs.writeFileSync(folder.path('file'), Buffer.alloc(70 * MIB, noise(9973)))
  fs.utimesSync(folder.path('file'), 1, 1)
  const pane = await session.open('file')
  const [first, last] = [
    await api.readBytes({ pane, range: at(0, 999) }),
    await api.readBytes({ pane, range: at(69 * MIB, 999) }),
  ]
  spy('statfs', async (real, file) => {
    const stats = await real(file)
    const free = file.startsWith(folder.root) ? 0 : (mebibytesInState * MIB) / stats.bsize
    return { ...stats, bfree: free, bavail: free }
  })
  const details = new Set()
  workspace.listen(({ question }) => question && details.add(question.detail))
  await api.copy({ pane, range: at(0, 20 * MIB), column: 'hex' })
  api.remove({ pane, range: at(0, 69 * MIB) })
  await expect(api.save({ pane })).rejects.toThrow(Cancelled)
  expect(fs.statSync(folder.path('file')).size).toBe(70 * MIB)

  user.answers = [canUndo ? 'Move Bytes' : 'Move Bytes Without Undo']
  await api.save({ pane })
  expect([...details]).toEqual([
    expect.stringMatching(canUndo ? /unusable.*still undo/ : /unusable.*cannot be undone/),
  ])
  expect(documentOf(pane)).toMatchObject({ size: MIB, isModified: false, canUndo })
  api.undo({ pane })
  expect(await api.readBytes({ pane, range: at(0, 999) })).toEqual(canUndo ? first : last)
  const pasting = api.paste({ pane, range: at(0), mode: 'hex', overwrites: true })
  expect(await pasting.then(() => 'pasted', String)).toContain(canUndo ? 'pasted' : 'were lost')
})

test.runIf(isLinux)(
  'once bytes move, it cannot be cancelled or edited, and recovery leaves the edits to the journal',
  async () => {
    const session = startSession()
    const { api, user, folder, workspace } = session
    const pane = await openLinked(session)
    const logs = () =>
      fs.readdirSync(sessionsFolder(), { recursive: true }).filter((name) => name.endsWith('.log'))
    api.remove({ pane, range: at(0, 5) })
    await workspace.services.recovery.flush()
    expect(logs()).toHaveLength(1)

    let resume
    const paused = new Promise((resolve) => (resume = resolve))
    spy('write', async (real, descriptor, ...rest) => {
      if (fs.fstatSync(descriptor).nlink === 2) await paused
      return real(descriptor, ...rest)
    })
    user.answers = ['Move Bytes']
    const saving = api.save({ pane })
    await expect.poll(() => workspace.state.jobs).toMatchObject([{ canCancel: false }])
    api.cancelJob({ job: workspace.state.jobs[0].id })
    expect(() => api.remove({ pane, range: at(0, 1) })).toThrow('is being saved')
    await expect(api.readBytes({ pane, range: at(0, 1) })).rejects.toThrow('are being moved')
    await expect.poll(logs).toEqual([])
    resume()
    await saving
    expect(folder.holds('file', OLD.subarray(5))).toBe(true)
  },
)

test.runIf(isLinux)('if it fails halfway, the edits are made once: by the repair', async () => {
  const session = startSession()
  const { api, user, folder, documentOf, shown } = session
  const pane = await openLinked(session)
  api.remove({ pane, range: at(0, 5) })
  const failing = spy('ftruncate', () => Promise.reject(Object.assign(new Error('bad'), { code: 'EIO' })))
  user.answers = ['Move Bytes']
  await expect(api.save({ pane })).rejects.toThrow('It is unusable until')
  expect(documentOf(pane)).toMatchObject({ isModified: false })
  api.remove({ pane, range: at(0, 1) })
  await expect(api.save({ pane })).rejects.toThrow('an earlier save of it has not finished')
  api.undo({ pane })

  failing.mockRestore()
  await session.open('other', 'x')
  expect(folder.holds('file', OLD.subarray(5))).toBe(true)
  await expect.poll(async () => (await shown(pane)).equals(OLD.subarray(5))).toBe(true)
})

test.runIf(isLinux)(
  'if it fails before a byte has moved, the edits stay open, and can be saved again',
  async () => {
    const session = startSession()
    const { api, user, folder, documentOf } = session
    const pane = await openLinked(session)
    api.fill({ pane, range: at(0), pattern: Uint8Array.of(1), length: 5 })
    const failing = spy('write', (real, descriptor, bytes, offset) =>
      bytes.length === OLD.length
        ? Promise.reject(Object.assign(new Error('bad'), { code: 'EIO' }))
        : real(descriptor, bytes, offset),
    )
    user.answers = ['Move Bytes', 'Move Bytes']
    await expect(api.save({ pane })).rejects.toThrow('The file is unchanged')
    expect([folder.holds('file', OLD), documentOf(pane).isModified]).toEqual([true, true])
    failing.mockRestore()
    await api.save({ pane })
    expect(folder.holds('file.twin', Buffer.concat([Buffer.alloc(5, 1), OLD]))).toBe(true)
  },
)

test.runIf(isLinux)(
  'what another program appends while the journal is written is noticed by the next save',
  async () => {
    const session = startSession()
    const { api, user, folder } = session
    const pane = await openLinked(session)
    api.remove({ pane, range: at(0, 5) })
    const appending = spy('rename', (real, from, to) => {
      if (to.endsWith('.journal')) fs.appendFileSync(folder.path('file'), 'theirs')
      return real(from, to)
    })
    user.answers = ['Move Bytes']
    await expect(api.save({ pane })).rejects.toThrow('another program changed it')
    appending.mockRestore()
    await expect(api.save({ pane })).rejects.toThrow(Cancelled)
    expect(user.asked.at(-1)).toBe('file has changed on disk')
  },
)
