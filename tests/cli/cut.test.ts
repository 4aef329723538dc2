import { once } from 'node:events'
import fs from 'node:fs'
import { expect, test, vi } from 'vitest'
import { noise, spliced } from '#tests/bytes'
import { startShell } from '#tests/cli'
import { hasShell } from '#tests/tools'

const bytes = noise(700_000)

function withInput() {
  const shell = startShell()
  shell.folder.write('in', bytes)
  return shell
}

test.each([
  [['--from', '0x598'], 0x598, 700_000],
  [['--from', '-44'], 699_956, 700_000],
  [['--length', '300kB'], 0, 300_000],
  [['--from', '1K', '--to', '(end - 54) / 2'], 1024, 349_973],
  [['--from', 'end'], 700_000, 700_000],
])('extract and cut %j', (range, start, end) => {
  const { run, folder } = withInput()
  expect(run('extract', 'in', ...range, '-o', 'part')).toMatchObject({ status: 0, output: '', error: '' })
  expect(run('cut', 'in', ...range, '-o', 'rest').status).toBe(0)
  expect(folder.holds('part', bytes.subarray(start, end))).toBe(true)
  expect(folder.holds('rest', spliced(bytes, start, end))).toBe(true)
})

test.each([
  [['extract', 'missing', '-o', 'out'], 'Could not open missing: there is no such file'],
  [['extract', '.', '-o', 'out'], 'it is a folder'],
  [['extract', 'in', '-o', '.', '--force'], 'it is a folder'],
  [['extract', 'in', '-o', 'nowhere/out'], 'there is no such file or folder'],
  [['extract', 'in', '-o', 'in'], 'Add --force'],
  [['extract', 'in', '--to', '1M', '-o', 'out'], 'which has 700,000 bytes'],
  [['extract', 'in', '--from', '9', '--to', '8', '-o', 'out'], 'before its start'],
  [['extract', 'in', '--from', '5A8', '-o', 'out'], '--from: “5A8” is not a decimal number. Write 0x5A8'],
  [['extract', 'in', '--to', '1', '--length', '1', '-o', 'out'], 'cannot be used with'],
  [['extract', 'in'], '--output'],
  [['extract', 'two\nlines', '-o', 'out'], 'two\\x0alines'],
  [['cut', 'in', '--from', '1'], '-o OUT, or --in-place'],
  [['cut', 'in', '--in-place'], 'Say what to cut'],
  [['cut', 'in', '-o', 'in', '--force'], 'Say what to cut'],
  [['insert', 'in', 'DEA', '--at', '0', '--in-place'], 'character'],
  [['overwrite', 'in', '00', '--at', 'end+1', '--in-place'], 'which has 700,000 bytes'],
  [['cut', '-', '--from', '0', '--in-place'], 'needs a regular file'],
  [['cut', 'in', '--form', '1', '--in-place'], "unknown option '--form'"],
  [['missing'], 'Could not open missing'],
])('%j fails in one line, and writes nothing', (words, message) => {
  const { run, folder } = withInput()
  const { status, error, output } = run(...words)
  expect([status, output, folder.list(), folder.holds('in', bytes)]).toEqual([2, '', ['in'], true])
  expect(error).toMatch(/^hexwright: .*\n$/)
  expect(error).toContain(message)
})

test('--in-place keeps the mode, and breaks a hard link only with --force', () => {
  const { run, folder } = withInput()
  fs.chmodSync(folder.path('in'), 0o751)
  fs.linkSync(folder.path('in'), folder.path('twin'))
  expect(run('cut', 'in', '--to', '10', '--in-place').error).toContain('hard links')
  expect(run('cut', 'in', '--to', '10', '--in-place', '--force').status).toBe(0)
  expect([folder.holds('in', bytes.subarray(10)), folder.holds('twin', bytes)]).toEqual([true, true])
  expect(fs.statSync(folder.path('in')).mode & 0o777).toBe(0o751)
})

test('OUT may be FILE, with --force', () => {
  const { run, folder } = withInput()
  run('extract', 'in', '--from', '5', '-o', 'in', '--force')
  expect(folder.holds('in', bytes.subarray(5))).toBe(true)
})

test.runIf(hasShell('mkfifo'))('pipes work at both ends, and are never replaced', () => {
  const { bash, folder } = withInput()
  expect(bash('cat in | hexwright cut - --to 7 -o - | cat').bytes.equals(bytes.subarray(7))).toBe(true)
  expect(bash('mkfifo pipe; hexwright extract <(cat in) --to 9 -o pipe & cat pipe; wait').bytes).toEqual(
    bytes.subarray(0, 9),
  )
  expect(fs.statSync(folder.path('pipe')).isFIFO()).toBe(true)
  expect(bash('hexwright extract in -o - | head -c 1')).toMatchObject({ status: 0, error: '' })
  expect(bash('hexwright extract --help | true')).toMatchObject({ status: 0, error: '' })
})

test('holes stay holes, and offsets past 4 GiB are exact', () => {
  const { run, folder } = startShell()
  folder.sparse('in', 2 ** 33, [[2 ** 32 + 5, Buffer.from('marker')]])
  run('extract', 'in', '--from', '4G - 1M', '--length', '64M', '-o', 'out')
  expect(folder.read('out').indexOf('marker')).toBe(2 ** 20 + 5)
  expect(fs.statSync(folder.path('out'))).toMatchObject({
    size: 2 ** 26,
    blocks: expect.toSatisfy((blocks) => blocks < 256),
  })
})

test.runIf(hasShell())('a write that fails part of the way leaves nothing', () => {
  const { bash, folder } = withInput()
  const { status, error } = bash('ulimit -f 100; hexwright cut in --to 1 --in-place')
  expect([status, folder.list(), folder.holds('in', bytes)]).toEqual([2, ['in'], true])
  expect(error).toContain('larger than a file can be here')
})

test('Ctrl+C leaves nothing behind', async () => {
  const { startReadingHoles, folder } = startShell()
  folder.sparse('in', 2 ** 40)
  const child = startReadingHoles('cut', 'in', '--to', '1', '-o', 'out')
  await vi.waitUntil(() => folder.list().length > 1)
  child.kill('SIGINT')
  expect(await once(child, 'exit')).toEqual([null, 'SIGINT'])
  expect(folder.list()).toEqual(['in'])
})

test.each(['', 'compare', 'dump', 'diff', 'extract', 'cut', 'insert', 'overwrite', 'patch'])(
  '%s --help has examples',
  (command) => {
    const { status, output } = startShell().run(...[command, '--help'].filter(Boolean))
    expect([status, output]).toEqual([
      0,
      expect.stringMatching(new RegExp(`Examples:[^]*hexwright ${command}`)),
    ])
  },
)

test('--read-only is refused, and not passed over', () => {
  const { run, folder } = startShell()
  folder.write('file', 'abc')
  expect(run('cut', 'file', '--to', '1', '--in-place', '--read-only')).toMatchObject({
    status: 2,
    error: expect.stringContaining('cut does not take it'),
  })
  expect(String(folder.read('file'))).toBe('abc')
})
