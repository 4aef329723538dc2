import { execFileSync } from 'node:child_process'
import fs from 'node:fs'
import { afterAll, afterEach, beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest'
import { Folder } from '#tests/folder'
import { hasTools, isLinux, isMet } from '#tests/tools'
import { loadSystem } from './load-system'
import { NO_HOLE } from './system-calls'

const MIB = 2 ** 20
const GIB = 2 ** 30
const DATA = Buffer.alloc(MIB, 'data')

const system = (await loadSystem())!
const folder = new Folder()
afterAll(() => folder.remove())
afterEach(() => vi.unstubAllEnvs())

function open(file: string, how = 'r+'): number {
  const descriptor = fs.openSync(file, how)
  onTestFinished(() => fs.closeSync(descriptor))
  return descriptor
}

const allocatedBytes = (descriptor: number): number => fs.fstatSync(descriptor).blocks * 512

test('HEXWRIGHT_NO_NATIVE turns the calls off', async () => {
  vi.stubEnv('HEXWRIGHT_NO_NATIVE', '1')
  expect(await loadSystem()).toBeUndefined()
})

describe.runIf(isLinux)('on Linux', () => {
  test('data and holes are found, also past 4 GiB', () => {
    const file = open(folder.sparse('islands', 9 * GIB, [[5 * GIB, DATA]]), 'r')
    const offsets = [0, 5 * GIB + 7, 5 * GIB + MIB, 10 * GIB]
    expect(offsets.map((offset) => [system.nextData(file, offset), system.nextHole(file, offset)])).toEqual([
      [5 * GIB, 0],
      [5 * GIB + 7, 5 * GIB + MIB],
      [undefined, 5 * GIB + MIB],
      [undefined, 10 * GIB],
    ])
  })

  test('all is data where the file cannot tell', () => {
    const file = open('/proc/self/status', 'r')
    expect([system.nextData(file, 3), system.nextHole(file, 3)]).toEqual([3, NO_HOLE])
  })

  test('a punched range reads as zeros, and takes no space', async () => {
    const file = open(folder.write('punched', Buffer.concat([DATA, DATA, DATA])))
    expect(await system.punchHole(file, MIB, MIB)).toBe(true)
    expect(folder.holds('punched', Buffer.concat([DATA, Buffer.alloc(MIB), DATA]))).toBe(true)
    expect(allocatedBytes(file)).toBeLessThan(3 * MIB)
  })

  test('failures have codes, also from the thread pool', async () => {
    expect(() => system.nextData(-1, 0)).toThrow(expect.objectContaining({ code: 'EBADF' }))
    await expect(system.punchHole(-1, 0, 1)).rejects.toMatchObject({ code: 'EBADF' })
  })

  test('attributes may be empty, and their names need not be UTF-8', () => {
    const file = open(folder.write('attributes', ''))
    system.writeAttribute(file, 'user.caf\xe9', Buffer.of(0, 255))
    system.writeAttribute(file, 'user.empty', Buffer.alloc(0))
    expect(system.listAttributes(file)).toEqual(expect.arrayContaining(['user.caf\xe9', 'user.empty']))
    expect(system.readAttribute(file, 'user.caf\xe9')).toEqual(Buffer.of(0, 255))
    expect(system.readAttribute(file, 'user.empty')).toEqual(Buffer.alloc(0))
    system.removeAttribute(file, 'user.empty')
    system.removeAttribute(file, 'user.empty')
    expect(system.readAttribute(file, 'user.empty')).toBeUndefined()
  })
})

describe.runIf(isLinux && isMet(process.getuid?.() === 0, 'root') && hasTools('mkfs.xfs', 'mount'))(
  'on XFS',
  () => {
    const xfs = new Folder(folder.path('xfs'))
    beforeAll(() => {
      const image = folder.sparse('xfs.img', 300 * MIB)
      fs.mkdirSync(xfs.root)
      execFileSync('mkfs.xfs', ['-q', image])
      execFileSync('mount', ['-o', 'loop', image, xfs.root])
      return () => void execFileSync('umount', [xfs.root])
    })

    test('whole blocks are cloned, and reserving them makes them the file’s own again', async () => {
      const [from, to] = [open(xfs.write('from', DATA)), open(xfs.write('to', ''))]
      expect(system.cloneRange(from, 1, to, 0, 4096)).toBe(false)
      expect(system.cloneRange(from, 0, open(folder.write('elsewhere', '')), 0, MIB)).toBe(false)
      expect(system.cloneRange(from, 0, to, 0, 0)).toBe(true)
      expect(xfs.read('to').length).toBe(0)
      expect(system.cloneRange(from, 0, to, 0, MIB)).toBe(true)
      const freeBlocks = fs.statfsSync(xfs.root).bfree
      expect(await system.reserve(to, 0, MIB)).toBe(true)
      expect(fs.statfsSync(xfs.root).bfree).toBeLessThanOrEqual(freeBlocks - MIB / 4096)
      expect(xfs.holds('to', DATA)).toBe(true)
    })

    test('reserving fills holes and passes the end, or says that there is no room', async () => {
      const file = open(xfs.sparse('reserved', MIB))
      expect(await system.reserve(file, 0, 2 * MIB)).toBe(true)
      expect(allocatedBytes(file)).toBeGreaterThanOrEqual(2 * MIB)
      expect(xfs.holds('reserved', Buffer.alloc(MIB))).toBe(true)
      await expect(system.reserve(file, 0, GIB)).rejects.toMatchObject({ code: 'ENOSPC' })
    })
  },
)
