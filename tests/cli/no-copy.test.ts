// The route Shift, on a real file system that has no room for a second copy.
import { execFileSync } from 'node:child_process'
import { once } from 'node:events'
import fs from 'node:fs'
import { setTimeout as sleep } from 'node:timers/promises'
import { expect, onTestFinished, test } from 'vitest'
import { journalFolder } from '#engine/core/file/journal'
import { openSource } from '#engine/core/file/open-source'
import { noise, spliced } from '#tests/bytes'
import { CLI, startShell } from '#tests/cli'
import { hasTools, isLinux, isMet } from '#tests/tools'

const KILLS = Number(process.env.KILLS ?? 4)
const OLD = noise(40_000_000)
const canMount = isLinux && hasTools('mount', 'umount', 'mkfs.ext4') && isMet(process.getuid() === 0, 'root')

function onSmallDisk() {
  const shell = startShell()
  const disk = shell.folder.path('disk')
  fs.mkdirSync(disk)
  execFileSync('mkfs.ext4', ['-q', '-m', '0', shell.folder.sparse('image', 60 * 2 ** 20)])
  execFileSync('mount', ['-o', 'loop', shell.folder.path('image'), disk])
  onTestFinished(() => void execFileSync('umount', ['--lazy', disk]))
  const reset = () => fs.utimesSync(shell.folder.write('disk/file', OLD), 1, 1)
  reset()
  return { ...shell, reset }
}

test.runIf(canMount)('with no room for a copy, the error names --no-copy, which then does the work', () => {
  const { run, folder } = onSmallDisk()
  fs.linkSync(folder.path('disk/file'), folder.path('disk/twin'))
  const cut = ['cut', 'disk/file', '--length', '100', '--in-place']
  expect(run(...cut)).toMatchObject({
    status: 2,
    error: expect.stringMatching(/hard links.*--no-copy.*--force/),
  })
  expect(run(...cut, '--force')).toMatchObject({
    status: 2,
    error: expect.stringMatching(/too full.*--no-copy/),
  })
  expect(run(...cut, '--no-copy')).toMatchObject({ status: 0, error: '' })
  expect(folder.holds('disk/twin', OLD.subarray(100))).toBe(true)

  fs.utimesSync(folder.path('disk/file'), 1, 1)
  folder.write('large', OLD.subarray(0, 30_000_000))
  const inserted = run('insert', 'disk/file', 'file:large', '--at', '0', '--in-place', '--no-copy')
  expect(inserted).toMatchObject({ status: 2, error: expect.stringContaining('too full') })
  expect(folder.holds('disk/file', OLD.subarray(100))).toBe(true)
})

test.runIf(canMount)('a shift that is killed is finished when the file is next opened', async () => {
  const { start, folder, reset } = onSmallDisk()
  fs.linkSync(folder.path('disk/file'), folder.path('disk/twin'))
  fs.mkdirSync(journalFolder(), { recursive: true })
  const expected = spliced(OLD, 5, 5, Buffer.from('new'))
  let torn = 0
  for (let round = 0; round < KILLS || torn === 0; round++) {
    reset()
    const watcher = fs.watch(folder.path('disk/file'))
    const child = start('insert', 'disk/file', 'text:new', '--at', '5', '--in-place', '--no-copy')
    const exited = once(child, 'exit')
    await Promise.race([once(watcher, 'change'), exited])
    watcher.close()
    await sleep(noise(1, round)[0])
    child.kill('SIGKILL')
    expect([0, null]).toContain((await exited)[0])
    const isWhole = () => folder.holds('disk/file', OLD) || folder.holds('disk/file', expected)
    torn += Number(!isWhole())

    await (await openSource(folder.path('disk/file'))).release()
    expect([isWhole(), fs.readdirSync(journalFolder())]).toEqual([true, []])
  }
})

test.runIf(canMount)(
  'without native calls, space is reserved by writing, and a sparse file is refused',
  () => {
    const { execute, folder } = onSmallDisk()
    const env = { ...process.env, HEXWRIGHT_NO_NATIVE: '1' }
    const insertInto = (file) =>
      execute(process.execPath, [CLI, 'insert', file, 'text:new', '--at', '5', '--in-place', '--no-copy'], {
        env,
      })
    fs.linkSync(folder.path('disk/file'), folder.path('disk/twin'))
    expect(insertInto('disk/file')).toMatchObject({ status: 0, error: '' })
    expect(folder.holds('disk/twin', spliced(OLD, 5, 5, Buffer.from('new')))).toBe(true)
    fs.utimesSync(folder.sparse('disk/sparse', 2 ** 30), 1, 1)
    expect(insertInto('disk/sparse')).toMatchObject({
      status: 2,
      error: expect.stringContaining('holes cannot be found'),
    })
  },
)

test('--no-copy goes only with --in-place', () => {
  const { run, folder } = startShell()
  folder.write('file', 'abc')
  expect(run('cut', 'file', '--length', '1', '-o', 'out', '--no-copy')).toMatchObject({
    status: 2,
    error: expect.stringContaining('--in-place'),
  })
})
