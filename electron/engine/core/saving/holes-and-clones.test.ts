import { execFileSync, spawnSync } from 'node:child_process'
import fs from 'node:fs'
import { afterAll, afterEach, beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest'
import { Cancelled } from '#shared/errors'
import { rangeAt } from '#shared/range'
import { noise, spliced } from '#tests/bytes'
import { Folder } from '#tests/folder'
import { hasTools, isLinux, isMet } from '#tests/tools'
import { concat, sliceOfBytes, sliceOfSource, splice, subslice } from '../document/slice'
import { disk } from '../file/disk'
import { extentOf } from '../file/overlay'
import { Source } from '../file/source'
import { findTarget } from '../file/target'
import { loadSystem } from '../system/load-system'
import { spaceToCopy } from './space-to-copy'
import { writeSlice } from './write-file'
import { writeFolder } from './write-folder'

const [BLOCK, MIB] = [4096, 2 ** 20]
const canMountXfs =
  isLinux &&
  hasTools('mkfs.xfs', 'losetup', 'mount', 'umount') &&
  isMet(
    process.getuid() === 0 && spawnSync('losetup', ['--find']).status === 0,
    'root and a free loop device',
  )

afterEach(() => {
  vi.restoreAllMocks()
  vi.unstubAllEnvs()
})

function createFolder(root?: string) {
  const folder = new Folder(root)
  onTestFinished(() => folder.remove())
  return folder
}

async function open(file) {
  const source = await Source.open(file)
  onTestFinished(() => source.release())
  return { source, whole: sliceOfSource(source) }
}

async function write(content, file, task = {}) {
  const options = { ...task, origin: undefined, extent: 'part', consent: () => Promise.resolve() }
  await (await writeSlice(content, await findTarget(file), options)).release()
}

const writeParts = (folder, parts) =>
  writeFolder(
    folder,
    parts.map((content, index) => ({ name: String(index), content })),
    { origin: undefined },
  )

const cut = (slice, start, length) => splice(slice, rangeAt(start, length), concat())
const usedBy = (file) => fs.statSync(file).blocks * 512

describe.runIf(isLinux)('holes', () => {
  test('a terabyte is cut in the time of its data, and stays sparse', async () => {
    const folder = createFolder()
    const islands = [0, 2 ** 32 - 3, 2 ** 39].map((offset) => [offset + 500, noise(9000, offset)])
    const { whole } = await open(folder.sparse('in', 2 ** 40, islands))
    await write(cut(whole, 100, 7), folder.path('out'))

    const { source } = await open(folder.path('out'))
    expect([source.size, usedBy(source.path) < MIB]).toEqual([2 ** 40 - 7, true])
    for (const [offset, bytes] of islands) {
      const found = Buffer.alloc(bytes.length + 2)
      await source.read(offset - 8, found)
      expect(found.equals(Buffer.concat([Buffer.of(0), bytes, Buffer.of(0)]))).toBe(true)
    }
  })

  test.each(['', '1'])('stay holes, with HEXWRIGHT_NO_NATIVE=%s', async (value) => {
    vi.stubEnv('HEXWRIGHT_NO_NATIVE', value)
    const folder = createFolder()
    const { whole } = await open(folder.sparse('in', 6 * MIB, [[3 * MIB - 5, noise(9000)]]))
    const content = splice(whole, rangeAt(MIB, 3), sliceOfBytes(Buffer.of(0), 2 * MIB))
    await write(content, folder.path('out'))
    await writeParts(folder.path('parts'), [subslice(whole, rangeAt(3 * MIB, MIB))])

    const bytes = folder.read('in')
    expect(folder.holds('out', spliced(bytes, MIB, MIB + 3, Buffer.alloc(2 * MIB)))).toBe(true)
    expect(folder.holds('parts/0', bytes.subarray(3 * MIB, 4 * MIB))).toBe(true)
    expect(usedBy(folder.path('out')) + usedBy(folder.path('parts/0'))).toBeLessThan(MIB / 4)
  })

  test('the space check counts the blocks of the very range that is copied', async () => {
    const folder = createFolder()
    const { whole } = await open(folder.sparse('in', 2 ** 30, [[MIB, noise(MIB)]]))
    vi.spyOn(disk, 'statfs').mockResolvedValue({ blocks: 1, bsize: BLOCK, bfree: 0, bavail: 0 })
    // Off by a byte, so that none of it can be cloned.
    const spaceFrom = (start) => spaceToCopy([subslice(whole, rangeAt(start + 1, 9 * MIB))], folder.root, {})
    expect([await spaceFrom(0), await spaceFrom(1.5 * MIB), await spaceFrom(4 * MIB)]).toEqual([
      MIB,
      MIB / 2 - 1,
      0,
    ])
  })
})

describe.runIf(canMountXfs)('on XFS', () => {
  const DATA = noise(6 * MIB + 123)
  let image

  beforeAll(() => {
    image = new Folder()
    fs.mkdirSync(image.path('disk'))
    execFileSync('mkfs.xfs', ['-q', '-m', 'reflink=1', image.sparse('image', 320 * MIB)])
    execFileSync('mount', ['-o', 'loop', image.path('image'), image.path('disk')])
  })
  afterAll(() => {
    spawnSync('umount', ['--lazy', image.path('disk')])
    image.remove()
  })

  async function prepare() {
    const folder = createFolder(fs.mkdtempSync(image.path('disk/test-')))
    const writes = vi.spyOn(disk, 'writeSync')
    return {
      folder,
      ...(await open(folder.write('in', DATA))),
      copiedBytes: () => writes.mock.calls.reduce((sum, [, bytes]) => sum + bytes.length, 0),
    }
  }

  /** Does something to the system's first clone. */
  async function atFirstClone(interfere) {
    const system = await loadSystem()
    const { cloneRange } = system
    vi.spyOn(system, 'cloneRange').mockImplementationOnce((...values) => {
      const isCloned = cloneRange(...values)
      return interfere() ?? isCloned
    })
  }

  test('whole blocks are cloned, and what lies around an edit is copied', async () => {
    const { folder, whole, copiedBytes } = await prepare()
    const edited = splice(cut(whole, 4 * MIB + 9, 3 * BLOCK), rangeAt(2 * MIB + 1, 2), sliceOfBytes(noise(2)))
    await write(edited, folder.path('out'))
    const expected = spliced(
      spliced(DATA, 4 * MIB + 9, 4 * MIB + 9 + 3 * BLOCK),
      2 * MIB + 1,
      2 * MIB + 3,
      noise(2),
    )
    expect([folder.holds('out', expected), folder.holds('in', DATA)]).toEqual([true, true])
    expect(copiedBytes()).toBe(2 * BLOCK + 123)
  })

  test('what has shifted by part of a block is copied', async () => {
    const { folder, whole, copiedBytes } = await prepare()
    await write(cut(whole, 2 * MIB, 1), folder.path('out'))
    expect(folder.holds('out', spliced(DATA, 2 * MIB, 2 * MIB + 1))).toBe(true)
    expect(copiedBytes()).toBe(4 * MIB + 122)
  })

  test('bytes that a source has kept are not taken from its file', async () => {
    const { folder, source, whole, copiedBytes } = await prepare()
    const kept = noise(2 * BLOCK, 'kept')
    await source.keep(extentOf(3 * MIB, kept))
    await write(whole, folder.path('out'))
    expect(folder.holds('out', spliced(DATA, 3 * MIB, 3 * MIB + kept.length, kept))).toBe(true)
    expect(copiedBytes()).toBe(kept.length + 123)
  })

  test('a file on another disk is copied', async () => {
    const { whole } = await prepare()
    const other = createFolder()
    await write(whole, other.path('out'))
    expect(other.holds('out', DATA)).toBe(true)
  })

  test('a clone that finds no room gives way to a copy', async () => {
    const { folder, whole, copiedBytes } = await prepare()
    await atFirstClone(() => {
      throw Object.assign(new Error('full'), { code: 'ENOSPC' })
    })
    await write(whole, folder.path('out'))
    expect([folder.holds('out', DATA), copiedBytes()]).toEqual([true, DATA.length])
  })

  test('a source that changes meanwhile fails the write', async () => {
    const { folder, whole } = await prepare()
    await atFirstClone(() => fs.writeFileSync(folder.path('in'), 'theirs', { flag: 'r+' }))
    await expect(write(whole, folder.path('out'))).rejects.toThrow('was changed by another program')
    expect(folder.list()).toEqual(['in'])
  })

  test('cancelling stops it after the clone at hand', async () => {
    const { folder, whole, copiedBytes } = await prepare()
    const cancelling = new AbortController()
    await atFirstClone(() => cancelling.abort())
    await expect(write(whole, folder.path('out'), { signal: cancelling.signal })).rejects.toThrow(Cancelled)
    expect([folder.list(), copiedBytes()]).toEqual([['in'], 0])
  })

  test('a full disk refuses only what cannot be cloned', async () => {
    const { folder, whole } = await prepare()
    const large = concat(...Array.from({ length: 100 }, () => subslice(whole, rangeAt(0, 6 * MIB))))
    await write(large, folder.path('out'))
    await writeParts(folder.path('parts'), [large])
    expect(['out', 'parts/0'].map((name) => fs.statSync(folder.path(name)).size)).toEqual([
      600 * MIB,
      600 * MIB,
    ])

    await expect(write(cut(large, 0, 1), folder.path('shifted'))).rejects.toThrow('the disk is too full')
    const foreign = await open(createFolder().write('in', DATA.subarray(0, 2 * MIB)))
    const repeated = concat(...Array.from({ length: 300 }, () => foreign.whole))
    await expect(write(repeated, folder.path('foreign'))).rejects.toThrow('the disk is too full')
    expect(folder.list()).toEqual(['in', 'out', 'parts'])
  })
})
