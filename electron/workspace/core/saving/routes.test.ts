import fs from 'node:fs'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { disk } from '#engine/core/file/disk'
import { HEX_BYTES } from '#shared/values/words'
import { noise, spliced } from '#tests/bytes'
import { pretendWindows } from '#tests/faults'
import { startSession } from '#tests/session'

const MIB = 2 ** 20
const text = (value, isInsert) => ({ kind: 'text', text: value, isInsert, continues: false })
const at = (start, end = start) => ({ start, end })
const bytes = (value) => Buffer.from(value)

/** Each makes an edit, and returns what it should turn `old` into. Those that keep survivors still come first. */
const EDITS = {
  'overwriting text': async ({ api }, pane, old) => (
    await api.type({ pane, range: at(5), keystroke: text('hé', false) }),
    spliced(old, 5, 8, bytes('hé'))
  ),
  'overwriting a digit': async ({ api }, pane, old) => (
    await api.type({
      pane,
      range: at(7),
      keystroke: {
        kind: 'digit',
        grouping: HEX_BYTES,
        place: 0,
        digit: 0xa,
        isInsert: false,
        continues: false,
      },
    }),
    spliced(old, 7, 8, Buffer.of(0xa0 | (old[7] & 15)))
  ),
  'typing at the end': async ({ api }, pane, old) => (
    await api.type({ pane, range: at(old.length), keystroke: text('end', false) }),
    Buffer.concat([old, bytes('end')])
  ),
  filling: async ({ api }, pane, old) => (
    api.fill({ pane, range: at(9, 9000), pattern: bytes('abc'), length: 8991 }),
    spliced(old, 9, 9000, Buffer.alloc(8991, 'abc'))
  ),
  'pasting over': async ({ api }, pane, old) => {
    await api.copy({ pane, range: at(100, 200), column: 'hex' })
    await api.paste({ pane, range: at(150), mode: 'hex', overwrites: true })
    return spliced(old, 150, 250, old.subarray(100, 200))
  },
  growing: async ({ api }, pane, old) => (
    api.fill({ pane, range: at(old.length), pattern: Buffer.of(0), length: 2 * MIB }),
    Buffer.concat([old, Buffer.alloc(2 * MIB)])
  ),
  shrinking: async ({ api }, pane, old) => (
    api.remove({ pane, range: at(old.length - 999, old.length) }),
    old.subarray(0, -999)
  ),
  'inserting text': async ({ api }, pane, old) => (
    await api.type({ pane, range: at(5), keystroke: text('new', true) }),
    spliced(old, 5, 5, bytes('new'))
  ),
  'inserting a file': async ({ api, user, folder }, pane, old) => {
    user.files = [folder.write('other', 'other')]
    await api.insertFile({ pane, offset: 3 })
    return spliced(old, 3, 3, bytes('other'))
  },
  cutting: async ({ api }, pane, old) => (
    await api.cut({ pane, range: at(10, 20), column: 'hex' }),
    spliced(old, 10, 20)
  ),
  cropping: async ({ api }, pane, old) => (api.crop({ pane, range: at(10, 2000) }), old.subarray(10, 2000)),
}
const MOVES_BYTES = ['inserting text', 'inserting a file', 'cutting', 'cropping']

const WAYS = {
  'a small file': {},
  'a small file on Windows': { prepare: () => pretendWindows() },
  'a large file': { size: 16 * MIB, canPatch: true, canMove: true },
  'a hard-linked file': {
    prepare: (folder) => fs.linkSync(folder.path('file'), folder.path('twin')),
    canPatch: true,
  },
  'another file': { destination: 'copy' },
}

describe.each(Object.entries(WAYS))(
  'saving to %s',
  (way, { size = 50_000, prepare, canPatch = false, canMove = false, destination }) => {
    const old = noise(size)
    test.each(Object.keys(EDITS))('after %s, and after undoing and redoing it', async (edit) => {
      const session = startSession()
      const { api, user, folder, open, documentOf } = session
      folder.write('file', old)
      prepare?.(folder)
      const pane = await open('file')
      const inode = fs.statSync(folder.path('file')).ino
      const expected = await EDITS[edit](session, pane, old)
      const name = destination ?? 'file'
      user.destination = folder.path(name)
      user.answers.push('Break Links')

      await (destination ? api.saveAs({ pane }) : api.save({ pane }))
      expect([folder.holds(name, expected), documentOf(pane).isModified]).toEqual([true, false])
      expect(fs.statSync(folder.path(name)).ino === inode).toBe(
        MOVES_BYTES.includes(edit) ? canMove : canPatch,
      )
      expect(user.asked).toHaveLength(Number(way.includes('linked') && MOVES_BYTES.includes(edit)))

      for (const [step, content] of [
        ['undo', old],
        ['redo', expected],
      ]) {
        api[step]({ pane })
        await api.save({ pane })
        expect(folder.holds(name, content)).toBe(true)
      }
    })
  },
)

describe.each(['replacing', 'patching'])('while and after %s a file', (route) => {
  const old = noise(3 * MIB)

  async function started() {
    const session = startSession()
    session.folder.write('file', old)
    if (route === 'patching') fs.linkSync(session.folder.path('file'), session.folder.path('twin'))
    return { ...session, pane: await session.open('file') }
  }

  test('other tabs, comparisons and the clipboard stay right', async () => {
    const { api, pane, open, compare, settled, shown, tabOf, folder } = await started()
    const other = await open('other', '')
    await api.copy({ pane, range: at(0, old.length), column: 'hex' })
    await api.paste({ pane: other, range: at(0), mode: 'hex', overwrites: false })
    api.fill({ pane, range: at(1000, 1010), pattern: Buffer.of(1, 2), length: 10 })
    const [left] = await compare('file', 'other')
    await api.save({ pane })
    await settled(left)
    expect(tabOf(left)).toMatchObject({ differences: 1 })
    await api.paste({ pane: other, range: at(old.length), mode: 'hex', overwrites: false })
    await api.save({ pane: other })
    expect(folder.holds('other', Buffer.concat([old, old]))).toBe(true)
    expect((await shown(pane)).equals(folder.read('file'))).toBe(true)
  })

  test('edits made meanwhile are kept, as unsaved, and marked', async () => {
    const { api, pane, shown, folder, documentOf } = await started()
    await api.type({ pane, range: at(0), keystroke: text('first', false) })
    const { ftruncate } = disk
    const spy = vi.spyOn(disk, 'ftruncate').mockImplementationOnce(async (...args) => {
      await api.type({ pane, range: at(5), keystroke: { ...text('second', false), continues: true } })
      return ftruncate(...args)
    })
    onTestFinished(() => spy.mockRestore())
    await api.save({ pane })
    expect([folder.holds('file', spliced(old, 0, 5, bytes('first'))), documentOf(pane).isModified]).toEqual([
      true,
      true,
    ])
    expect((await shown(pane)).equals(spliced(old, 0, 11, bytes('firstsecond')))).toBe(true)
    expect((await api.readCells({ tab: pane.tab, cells: at(0, 99) })).panes[0].marks).toEqual([
      { start: 5, end: 11, style: 'unsaved' },
    ])
    api.undo({ pane })
    expect(documentOf(pane).isModified).toBe(false)
  })
})

test('a run of typing is one step, and a byte is never half undone', async () => {
  const { api, open, shown, documentOf } = startSession()
  const pane = await open('file', 'abcd')
  const digits = [
    [3, 0, 4],
    [3, 1, 1],
    [4, 0, 4],
    [4, 1, 2],
  ]
  for (const [index, [offset, place, digit]] of digits.entries())
    await api.type({
      pane,
      range: at(offset),
      keystroke: { kind: 'digit', grouping: HEX_BYTES, place, digit, isInsert: false, continues: index > 0 },
    })
  expect(String(await shown(pane))).toBe('abcAB')
  api.undo({ pane })
  expect([String(await shown(pane)), documentOf(pane).canUndo]).toEqual(['abcd', false])
})

test('a byte changed in a 100 GiB file, and 100 GB of zeros after it, are saved without touching its holes', async () => {
  const { api, folder, open } = startSession()
  const file = folder.sparse('huge', 100 * 2 ** 30)
  const pane = await open('huge')
  await api.type({ pane, range: at(2 ** 36), keystroke: text('x', false) })
  api.fill({ pane, range: at(100 * 2 ** 30), pattern: Buffer.of(0), length: 100e9 })
  await api.save({ pane })
  expect(fs.statSync(file)).toMatchObject({
    size: 100 * 2 ** 30 + 100e9,
    blocks: expect.toSatisfy((blocks) => blocks < 64),
  })
  expect([
    ...(await api.readCells({ tab: pane.tab, cells: at(2 ** 36 - 1, 2 ** 36 + 2) })).panes[0].bytes,
  ]).toEqual([0, 0x78, 0])
})

test('too little room is reported before anything is written', async () => {
  const { api, folder, open } = startSession()
  const pane = await open('file', 'x')
  api.fill({ pane, range: at(0), pattern: Buffer.of(1), length: 2 ** 50 })
  await expect(api.save({ pane })).rejects.toThrow(/the disk is too full: 1 PiB is needed, and .* is free/)
  expect(folder.list()).toEqual(['file'])
})

test.runIf(process.platform === 'linux')(
  'opening, editing, saving and closing leak no descriptor or scratch file',
  async () => {
    const { api, folder, open, workspace } = startSession()
    const descriptors = () => fs.readdirSync('/proc/self/fd').length
    const round = async (index) => {
      if (index % 10 === 5) fs.symlinkSync('/proc/version', folder.path(String(index)))
      const pane = await open(String(index), index % 10 === 5 ? undefined : 'content')
      if (index % 20 === 0)
        await api.cut({ pane, range: at(0, 1), column: 'hex' }).then(() => api.save({ pane }))
      await api.closeTab({ tab: pane.tab })
    }
    await round(0)
    await workspace.services.preferences.flush()
    const before = descriptors()
    for (let index = 1; index <= 1000; index++) await round(index)
    await Promise.all([workspace.services.preferences.flush(), workspace.services.recovery.flush()])
    await expect.poll(descriptors).toBeLessThanOrEqual(before)
    expect(
      fs.readdirSync(`${process.env.HEXWRIGHT_HOME}/state`).filter((name) => name.startsWith('scratch')),
    ).toEqual([])
  },
)
