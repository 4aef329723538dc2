// What only the real system can show: a full disk, permissions, and a block device.
import { execFileSync, spawnSync } from 'node:child_process'
import fs from 'node:fs'
import { describe, expect, onTestFinished, test } from 'vitest'
import { noise } from '#tests/bytes'
import { CLI, startShell } from '#tests/cli'
import { startSession } from '#tests/session'
import { hasTools, isLinux, isMet } from '#tests/tools'

const isRoot = process.getuid?.() === 0
const NOBODY = 65_534
const canChangeOwner = isMet(isRoot, 'root')
// Root becomes nobody, who cannot run a Node that is installed in root's home.
const canBeOrdinary =
  process.platform !== 'win32' &&
  isMet(
    !isRoot || !spawnSync(process.execPath, ['--version'], { uid: NOBODY }).error,
    'a Node that every user can run',
  )
const canMount =
  isLinux &&
  hasTools('unshare', 'mount', 'mkdir', 'cp', 'truncate', 'cksum', 'ls') &&
  isMet(
    succeeds('unshare', '-rm', 'mount', '-t', 'tmpfs', 'tmpfs', '/mnt'),
    'permission to mount in a user namespace',
  )
const canAttach =
  isLinux &&
  hasTools('losetup') &&
  isMet(isRoot && succeeds('losetup', '--find'), 'root and a free loop device')

function succeeds(command, ...words) {
  return spawnSync(command, words).status === 0
}

describe.runIf(canMount)('on a disk of 1 MiB', () => {
  /** Prints the command's status, whether the file is as it was, and what is on the disk. */
  function onSmallDisk(prepare, command) {
    const { execute, folder } = startShell()
    folder.write('data', noise(700_000))
    const script = `mkdir disk && mount -t tmpfs -o size=1m tmpfs disk && cd disk && ${prepare} && before=$(cksum < file)
      "$0" "$1" ${command}; echo $? $([ "$before" = "$(cksum < file)" ] && echo same) $(ls -A)`
    return execute('unshare', ['-rm', 'sh', '-c', script, process.execPath, CLI])
  }

  test('too little room is seen before writing', () => {
    const { output, error } = onSmallDisk('cp ../data file', 'cut file --to 1 --in-place')
    expect([output, error]).toEqual(['2 same file\n', expect.stringContaining('the disk is too full')])
  })

  test.each([
    ['is seen before writing', '', 'the disk is too full'],
    ['fails the save cleanly, if its holes cannot be found', '1', 'the disk is full'],
  ])('too little room for a sparse file %s', (_, noNative, reason) => {
    const { output, error } = onSmallDisk(
      `cp ../data file && truncate -s 9M file && export HEXWRIGHT_NO_NATIVE=${noNative}`,
      'cut file --from 690000 --to 5M --in-place',
    )
    expect([output, error]).toEqual(['2 same file\n', expect.stringContaining(reason)])
  })

  test('running out while patching a hole puts the old bytes back', () => {
    const { output, error } = onSmallDisk(
      'cp ../data file && truncate -s 99M file',
      'overwrite file file:../data --at 600000 --in-place',
    )
    expect([output, error]).toEqual(['2 same file\n', expect.stringContaining('the disk is full')])
  })
})

describe.runIf(canBeOrdinary)('as an ordinary user', () => {
  /** Root runs these as nobody, on a copy of the build that nobody can read. */
  function unprivileged() {
    const { execute, folder } = startShell()
    fs.cpSync('out', folder.path('out'), { recursive: true })
    fs.cpSync('package.json', folder.path('package.json'))
    fs.mkdirSync(folder.path('work'))
    const file = folder.write('work/file', '0123456789')
    const names = ['.', ...fs.readdirSync(folder.root, { recursive: true, encoding: 'utf8' })]
    if (isRoot) for (const name of names) fs.chownSync(folder.path(name), NOBODY, NOBODY)
    onTestFinished(() => fs.chmodSync(folder.path('work'), 0o700))
    const options = {
      cwd: folder.path('work'),
      env: { HEXWRIGHT_HOME: folder.path('home') },
      ...(isRoot && { uid: NOBODY, gid: NOBODY }),
    }
    return {
      folder,
      file,
      content: () => fs.readFileSync(file, 'utf8'),
      run: (line) =>
        execute(process.execPath, [folder.path('out/cli/hexwright.js'), ...line.split(' ')], options),
    }
  }

  test('an unreadable file is named', () => {
    const { run, file } = unprivileged()
    fs.chmodSync(file, 0)
    expect(run('dump file')).toMatchObject({
      status: 2,
      error: 'hexwright: Could not open file: you do not have permission.\n',
    })
  })

  test('a read-only file is not replaced, even with --force, but its copy can be written', () => {
    const { run, file, content, folder } = unprivileged()
    fs.chmodSync(file, 0o555)
    expect(run('cut file --to 1 --in-place --force').error).toContain('it is read-only')
    expect([run('cut file --to 1 -o copy').status, content()]).toEqual([0, '0123456789'])
    expect(fs.statSync(folder.path('work/copy')).mode & 0o700).toBe(0o700)
  })

  test('in a read-only folder, a file can be patched but not cut', () => {
    const { run, folder, content, file } = unprivileged()
    fs.chmodSync(file, 0o4755)
    fs.chmodSync(folder.path('work'), 0o555)
    expect(run('cut file --to 1 --in-place').error).toContain('its folder is read-only')
    expect([run('overwrite file 41 --at 0 --in-place').status, content()]).toEqual([0, 'A123456789'])
    expect(fs.statSync(file).mode & 0o7777).toBe(0o4755)
  })

  test.runIf(canChangeOwner)('another user’s file keeps its owner, unless --force says otherwise', () => {
    const { run, file, content } = unprivileged()
    fs.chownSync(file, 1234, 1234)
    fs.chmodSync(file, 0o666)
    expect(run('overwrite file 41 --at 0 --in-place').status).toBe(0)
    expect(run('cut file --to 1 --in-place').error).toContain('its owner or group cannot be kept')
    expect([content(), fs.statSync(file).uid]).toEqual(['A123456789', 1234])
    expect([run('cut file --to 1 --in-place --force').status, fs.statSync(file).uid]).toEqual([0, NOBODY])
  })
})

test.runIf(canChangeOwner)('root keeps a file’s owner', () => {
  const { run, folder } = startShell()
  fs.chownSync(folder.write('file', 'abc'), 1234, 5678)
  run('cut', 'file', '--to', '1', '--in-place')
  expect(fs.statSync(folder.path('file'))).toMatchObject({ size: 2, uid: 1234, gid: 5678 })
})

test.runIf(canAttach)('a block device opens read-only, at its true size', async () => {
  const { api, user, folder, open, documentOf, shown } = startSession()
  const image = noise(37 * 512)
  const device = String(execFileSync('losetup', ['--find', '--show', folder.write('image', image)])).trim()
  onTestFinished(() => execFileSync('losetup', ['--detach', device]))
  fs.symlinkSync(device, folder.path('device'))

  const pane = await open('device')
  expect([documentOf(pane).isReadOnly, await shown(pane)]).toEqual([true, image])
  expect(documentOf(pane).isLocked).toBe(true)
  api.setLock({ pane, isLocked: false })
  api.fill({ pane, range: { start: 0, end: 1 }, pattern: Buffer.of(1), length: 1 })
  user.destination = folder.path('device')
  await expect(api.save({ pane })).rejects.toThrow('it is a device')
})
