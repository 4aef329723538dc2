import fs from 'node:fs'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { noise, spliced } from '#tests/bytes'
import { pretendWindows, spoil } from '#tests/faults'
import { Folder } from '#tests/folder'
import { readRange } from '../document/read-range'
import { sliceOfBytes, sliceOfSource, splice } from '../document/slice'
import { disk } from '../file/disk'
import { journalFolder } from '../file/journal'
import { openSource } from '../file/open-source'
import { repairInterruptedSaves } from '../file/repair'
import { findTarget } from '../file/target'
import { writeSlice } from './write-file'

const OLD = noise(300_000)
const PATCH = noise(9000, 'patch')

/** Start, end and new bytes, from the last to the first. */
const EDITS = {
  grows: [
    [299_000, 300_000, PATCH],
    [10, 9010, PATCH],
  ],
  shrinks: [
    [290_000, 300_000, Buffer.alloc(0)],
    [10, 9010, PATCH],
  ],
}

async function prepare(route, edits) {
  const folder = new Folder()
  onTestFinished(() => folder.remove())
  const file = folder.write('file', OLD)
  if (route === 'in place') fs.linkSync(file, folder.path('twin'))
  const origin = await openSource(file)
  onTestFinished(() => origin.release())
  const target = await findTarget(file)
  const content = edits.reduce(
    (slice, [start, end, bytes]) => splice(slice, { start, end }, sliceOfBytes(bytes)),
    sliceOfSource(origin),
  )
  return {
    folder,
    origin,
    content,
    expected: edits.reduce((old, [start, end, bytes]) => spliced(old, start, end, bytes), OLD),
    save: () =>
      writeSlice(content, target, {
        origin,
        extent: 'whole',
        consent: () => Promise.reject(new Error('asked')),
      }).then((source) => source.release()),
  }
}

function journals() {
  return fs.existsSync(journalFolder()) ? fs.readdirSync(journalFolder()) : []
}

describe.each([
  ['replace', 'grows'],
  ['replace on Windows', 'grows'],
  ['in place', 'grows'],
  ['in place', 'shrinks'],
])('%s, as the file %s', (route, edit) => {
  test.each(['fail', 'short', 'die'])('loses nothing, whichever call is made to %s', async (how) => {
    if (route.endsWith('Windows')) pretendWindows()
    const spoiled = new Set()
    let failures = 0
    for (let index = 0; ; index++) {
      fs.rmSync(journalFolder(), { recursive: true, force: true })
      const { folder, content, expected, save } = await prepare(route, EDITS[edit])
      const names = folder.list()
      const fault = spoil(index, how)
      const failure = await save().then(
        () => undefined,
        (error) => error,
      )
      fault.restore()
      if (!fault.spoiled) break
      spoiled.add(fault.spoiled)

      const context = `${fault.spoiled}, call ${index}: ${failure}`
      const onDisk = () =>
        folder.holds('file', expected) ? 'new' : folder.holds('file', OLD) ? 'old' : 'torn'
      const told = !failure || /was written/.test(failure.message) ? 'new' : 'old'
      failures += Number(Boolean(failure))
      // Only a process that died may leave other than it told, until the repair.
      expect(onDisk(), context).toBeOneOf(how === 'die' ? ['old', 'new', 'torn'] : [told])
      await repairInterruptedSaves()
      expect(onDisk(), context).toBeOneOf(failure ? ['old', 'new'] : ['new'])
      expect(folder.list(), context).toEqual(names)
      expect(
        journals().filter((name) => !name.endsWith('.tmp')),
        context,
      ).toEqual([])
      expect(expected.equals(await readRange(content, { start: 0, end: Infinity })), context).toBe(true)
    }
    expect(failures > 0, 'whether any save failed').toBe(how !== 'short')
    const transfers = route === 'in place' ? ['read', 'write'] : ['readSync', 'writeSync']
    expect([...spoiled]).toEqual(
      expect.arrayContaining(how === 'short' ? transfers : [...transfers, 'fsync', 'rename', 'ftruncate']),
    )
  })
})

test('on Windows, a rename that meets a virus scanner is tried again', async () => {
  pretendWindows(3)
  const { folder, expected, save } = await prepare('replace', EDITS.grows)
  await save()
  expect([folder.holds('file', expected), folder.list()]).toEqual([true, ['file']])
})

describe('after a save in place that stopped halfway', () => {
  async function torn() {
    fs.rmSync(journalFolder(), { recursive: true, force: true })
    const prepared = await prepare('in place', EDITS.grows)
    const { write } = disk
    const spy = vi
      .spyOn(disk, 'write')
      .mockImplementation((descriptor, bytes, offset) =>
        fs.fstatSync(descriptor).nlink === 1 || (offset === 10 && Buffer.compare(bytes, PATCH) === 0)
          ? write(descriptor, bytes, offset)
          : Promise.reject(new Error('gone')),
      )
    await expect(prepared.save()).rejects.toThrow('It is partly written')
    spy.mockRestore()
    expect(prepared.folder.holds('file', spliced(OLD, 10, 9010, PATCH))).toBe(true)
    return prepared
  }

  test('opening the file puts it back, and says so', async () => {
    const { folder } = await torn()
    const notices = []
    await (await openSource(folder.path('file'), { onNotice: (notice) => notices.push(notice) })).release()
    expect([folder.holds('file', OLD), notices]).toEqual([
      true,
      [expect.stringContaining('put back as it was')],
    ])
  })

  const poke = (offset) => (file) =>
    fs.writeFileSync(file, spliced(fs.readFileSync(file), offset, offset + 6, Buffer.from('theirs')))
  test.each([
    ['a journalled byte', poke(500)],
    ['a sampled byte', poke(20_000)],
    ['its length', (file) => fs.truncateSync(file, 1000)],
    ['its inode', (file) => (fs.copyFileSync(file, `${file}.new`), fs.renameSync(`${file}.new`, file))],
    [
      'any byte, much later',
      (file) => (poke(150_000)(file), fs.utimesSync(file, new Date(), new Date(Date.now() + 3600_000))),
    ],
  ])('a file is left alone if something else has changed %s', async (_, change) => {
    const { folder } = await torn()
    change(folder.path('file'))
    const theirs = folder.read('file')
    expect(await repairInterruptedSaves()).toEqual([expect.stringContaining('left alone')])
    expect(folder.holds('file', theirs)).toBe(true)
  })

  test('a damaged journal is set aside, with a message', async () => {
    await torn()
    const journal = `${journalFolder()}/${journals()[0]}`
    expect(fs.statSync(journal).mode & 0o777).toBe(0o600)
    poke(700)(journal)
    expect(await repairInterruptedSaves()).toEqual([expect.stringContaining('set aside')])
    expect(await repairInterruptedSaves()).toEqual([])
  })
})
