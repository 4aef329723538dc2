import { execFileSync } from 'node:child_process'
import fs from 'node:fs'
import fc from 'fast-check'
import { expect, onTestFinished, test, vi } from 'vitest'
import { noise, spliced } from '#tests/bytes'
import { Folder } from '#tests/folder'
import { hasTools, isLinux, isMet } from '#tests/tools'
import { readRange } from '../document/read-range'
import { sliceOfBytes, sliceOfSource, splice } from '../document/slice'
import { disk } from '../file/disk'
import { openSource } from '../file/open-source'
import { findTarget } from '../file/target'
import { writeSlice } from './write-file'
import { writeFolder } from './write-folder'

const MIB = 2 ** 20
const NONE = Buffer.alloc(0)

function newFolder() {
  const folder = new Folder()
  onTestFinished(() => folder.remove())
  return folder
}

/** Saves edits, each a start, an end and new bytes. The result says whether the file is still the same inode. */
async function save(file, edits, options = {}) {
  const { ino } = fs.statSync(file)
  const origin = await openSource(file)
  onTestFinished(() => origin.release())
  const content = edits.reduce(
    (slice, [start, end, bytes]) => splice(slice, { start, end }, sliceOfBytes(bytes)),
    sliceOfSource(origin),
  )
  const saved = await writeSlice(content, await findTarget(file), {
    origin,
    extent: 'whole',
    consent: async () => {},
    ...options,
  })
  await saved.release()
  return { isSameInode: fs.statSync(file).ino === ino, origin }
}

test('a cut near the end of a large file is saved in place, and what had it open still reads the old bytes', async () => {
  const folder = newFolder()
  const tail = noise(9000)
  const file = folder.sparse('file', 100 * MIB, [[100 * MIB - 9000, tail]])
  const { isSameInode, origin } = await save(file, [[100 * MIB - 8000, 100 * MIB - 7900, NONE]])
  const end = { start: 100 * MIB - 9000, end: 100 * MIB }
  expect(isSameInode).toBe(true)
  expect(tail.equals(await readRange(sliceOfSource(origin), end))).toBe(true)
  expect(
    folder
      .read('file')
      .subarray(end.start)
      .equals(spliced(tail, 1000, 1100)),
  ).toBe(true)
})

test.each([
  ['a small file', 15 * MIB, 15 * MIB - 10, () => {}],
  ['a file with another name', 17 * MIB, 17 * MIB - 10, (file) => fs.linkSync(file, `${file}.twin`)],
  ['a file in which too much would move', 66 * MIB, MIB, () => {}],
  [
    'a file whose journal has no room',
    17 * MIB,
    17 * MIB - 10,
    () => {
      const spy = vi
        .spyOn(disk, 'write')
        .mockRejectedValueOnce(Object.assign(new Error('full'), { code: 'ENOSPC' }))
      onTestFinished(() => spy.mockRestore())
    },
  ],
])('%s is replaced when bytes move', async (_, size, start, prepare) => {
  const file = newFolder().sparse('file', size)
  prepare(file)
  expect((await save(file, [[start, start + 1, NONE]])).isSameInode).toBe(false)
  expect(fs.statSync(file).size).toBe(size - 1)
})

test.runIf(isLinux)(
  'a shift gives what splicing a buffer gives, whatever the edits, the holes and the window',
  async () => {
    const folder = newFolder()
    const anyEdit = fc.tuple(
      fc.nat(60_000),
      fc.oneof(fc.nat(3), fc.nat(20_000)),
      fc.oneof(fc.nat(3), fc.nat(9000)),
    )
    const anyBlocks = fc.subarray(Array.from({ length: 16 }, (_, block) => block))
    let count = 0
    await fc.assert(
      fc.asyncProperty(
        anyBlocks,
        fc.array(anyEdit, { minLength: 1, maxLength: 5 }),
        fc.integer({ min: 3000, max: 30_000 }),
        async (blocks, drawn, shiftWindowBytes) => {
          const name = `file${count++}`
          const file = folder.sparse(
            name,
            65_536,
            blocks.map((block) => [block * 4096, noise(4096, block)]),
          )
          fs.utimesSync(file, 1, 1)
          let expected = folder.read(name)
          const edits = drawn.map(([at, removed, added]) => {
            const start = Math.min(at, expected.length)
            const edit = [start, Math.min(start + removed, expected.length), noise(added, at)]
            expected = spliced(expected, ...edit)
            return edit
          })
          expect((await save(file, edits, { shift: 'agreed', shiftWindowBytes })).isSameInode).toBe(true)
          expect(folder.holds(name, expected)).toBe(true)
        },
      ),
      { numRuns: Number(process.env.ROUNDS ?? 1) * 25 },
    )
  },
)

test.runIf(isLinux)('a shift keeps holes, and moves only the data', async () => {
  const file = newFolder().sparse('file', 2 ** 36, [
    [0, noise(MIB)],
    [2 ** 35, noise(MIB)],
  ])
  fs.utimesSync(file, 1, 1)
  await save(file, [[5, 5 + 3 * MIB, NONE]], { shift: 'agreed' })
  const { size, blocks } = fs.statSync(file)
  expect(size).toBe(2 ** 36 - 3 * MIB)
  expect(blocks * 512).toBeLessThan(1.1 * MIB)
})

const canSetCapabilities =
  isLinux && hasTools('setfattr', 'getfattr') && isMet(process.getuid() === 0, 'root')

test.runIf(canSetCapabilities).each([
  ['in place', 17 * MIB, {}],
  ['by a shift', 9000, { shift: 'agreed' }],
])('a program that is saved %s keeps its capabilities', async (_, size, options) => {
  const file = newFolder().sparse('program', size, [[size - 100, noise(100)]])
  fs.chmodSync(file, 0o755)
  fs.utimesSync(file, 1, 1)
  const value = '0x0100000200200000000000000000000000000000'
  execFileSync('setfattr', ['-n', 'security.capability', '-v', value, file])
  expect((await save(file, [[size - 50, size - 49, NONE]], options)).isSameInode).toBe(true)
  expect(
    String(execFileSync('getfattr', ['--absolute-names', '-e', 'hex', '-n', 'security.capability', file])),
  ).toContain(value)
})

test.runIf(isLinux && hasTools('setfacl', 'getfacl'))(
  'neither a new file nor a replaced part is opened to the group by an ACL’s mask',
  async () => {
    const folder = newFolder()
    fs.mkdirSync(folder.path('parts'))
    for (const name of ['file', 'parts/old'])
      execFileSync('setfacl', ['--set', 'u::rw,u:4001:rw,g::-,o::-', folder.write(name, 'abc')])
    const aclOf = (name) => String(execFileSync('getfacl', ['-cp', folder.path(name)]))
    const origin = await openSource(folder.path('file'))
    onTestFinished(() => origin.release())
    const [content, consent] = [sliceOfSource(origin), async () => {}]
    await (
      await writeSlice(content, await findTarget(folder.path('new')), { origin, extent: 'whole', consent })
    ).release()
    await writeFolder(folder.path('parts'), [{ name: 'old', content }], {
      origin,
      consentToReplace: consent,
      consentFor: () => consent,
    })
    expect([fs.statSync(folder.path('new')).mode & 0o777, aclOf('parts/old')]).toEqual([0o600, aclOf('file')])
  },
)

test('a file that is growing is not shifted', async () => {
  const file = newFolder().write('log', 'first\n')
  const shift = async () => {
    fs.appendFileSync(file, 'second\n')
    return true
  }
  fs.linkSync(file, `${file}.twin`)
  await expect(save(file, [[0, 1, NONE]], { shift })).rejects.toThrow(
    /still writing to it|changed it in the meantime/,
  )
  expect(fs.readFileSync(file, 'utf8')).toBe('first\nsecond\n')
})
