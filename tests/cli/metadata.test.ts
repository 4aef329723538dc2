import { spawnSync } from 'node:child_process'
import { expect, test } from 'vitest'
import { CLI, startShell } from '#tests/cli'
import { hasTools, isLinux, isMet } from '#tests/tools'

const canEnterNamespace =
  isLinux &&
  hasTools('unshare', 'setfacl', 'getfacl') &&
  isMet(spawnSync('unshare', ['-r', 'true']).status === 0, 'permission to make a user namespace')

// Inside a user namespace, the kernel refuses a list that names a user from outside it.
test.runIf(canEnterNamespace)('an ACL that cannot be kept is an error, which --force overrides', () => {
  const { execute, folder } = startShell()
  folder.write('file', 'abc')
  execute('setfacl', ['--set', 'u::rw,u:4001:rw,g::-,o::-', 'file'])
  const cut = (...flags: string[]) =>
    execute('unshare', ['-r', process.execPath, CLI, 'cut', 'file', '--to', '1', '--in-place', ...flags])

  expect(cut()).toMatchObject({
    status: 2,
    error: expect.stringMatching(
      /list would be lost; a user .* could lose read and write access\)\. Add --force/,
    ),
  })
  expect([String(folder.read('file')), folder.list()]).toEqual(['abc', ['file']])
  expect([cut('--force').status, String(folder.read('file'))]).toEqual([0, 'bc'])
  expect(execute('getfacl', ['-c', 'file']).output).toBe('user::rw-\ngroup::---\nother::---\n\n')
})
