import fs from 'node:fs'
import { once } from 'node:events'
import { deflateSync } from 'node:zlib'
import { expect, test, vi } from 'vitest'
import { noise } from '#tests/bytes'
import { startShell } from '#tests/cli'
import { Folder } from '#tests/folder'
import { hasShell, isLinux } from '#tests/tools'

test('find lists overlapping hits, past 4 GiB and across the two threads', () => {
  const { folder, run } = startShell(Folder.inMemory())
  const offsets = [0, 2 ** 18 - 1, 2 ** 19 - 2, 2 ** 31 - 1, 2 ** 32 - 1, 2 ** 32 + 2 ** 20 - 3]
  folder.sparse(
    'a',
    2 ** 32 + 2 ** 20,
    offsets.map((offset) => [offset, Buffer.from('aaa')]),
  )
  const hits = run('find', 'a', 'text:AA', '-i', '--json')
    .output.trim()
    .split('\n')
    .map((line) => JSON.parse(line))
  expect(hits).toEqual(
    offsets.flatMap((offset) => [0, 1].map((more) => ({ offset: offset + more, length: 2 }))),
  )
  expect(run('find', 'a', '00', '--count', '--from', '3', '--length', '200M').output).toBe(
    `${200 * 2 ** 20 - 6}\n`,
  )
  expect(run('find', 'a', '62', '--count', '--to', '1M')).toMatchObject({ status: 1, output: '0\n' })
})

test.runIf(hasShell())('a closed pipe ends a search quietly', () => {
  const { folder, bash } = startShell()
  folder.sparse('a', 2 ** 32, [[0, Buffer.from('aaa')]])
  expect(bash('hexwright find a 00 | head -n 1')).toMatchObject({ status: 0, output: '0x3\t1\n', error: '' })
})

/** How long a process has computed for. The kernel counts it in hundredths. */
function cpuSecondsOf({ pid }) {
  return Number(fs.readFileSync(`/proc/${pid}/stat`, 'utf8').split(') ')[1].split(' ')[11]) / 100
}

test.runIf(isLinux)('a regex that runs away can be interrupted', async () => {
  const { folder, start } = startShell()
  const child = start('find', folder.write('a', 'a'.repeat(100)), 'regex:(a+)+b')
  // Starting takes a fraction of this, however busy the machine is.
  await vi.waitUntil(() => cpuSecondsOf(child) > 1)
  child.kill('SIGINT')
  expect(await once(child, 'exit')).toEqual([null, 'SIGINT'])
})

test.each([
  ['extract a --after text:nothing -o out', 2, '--after: “text:nothing” was not found.'],
  [
    'extract a --after text:two --before text:one -o out',
    2,
    '--before: “text:one” was not found from 0x7 on.',
  ],
  ['extract a --after 4G -o out', 2, '--after: “G” at character 2 is not a hex digit.'],
  ['extract a --keep-end -o out', 2, '--keep-end needs --before.'],
  ['find a regex:(', 2, 'That is not a regex: unterminated group.'],
  ['find a hex:', 2, 'A pattern needs at least one byte.'],
  ['replace a text:three hex: -o out', 1, 'There is no hit, so nothing was written.'],
  ['transform a xor -o out', 2, 'xor needs a key, such as: xor 55'],
  [
    'transform a swap32 --from 1 -o out',
    2,
    'Could not apply swap32 to a: the last word, at 0x5, has 2 bytes of 4.',
  ],
  [
    'transform bomb inflate --max-output 1M -o out',
    2,
    'Could not apply inflate to bomb: it inflates to more than 1 MiB, the most that --max-output allows.',
  ],
  ['split a --at FF -o out/parts', 2, 'The marker was not found, so there is nowhere to split.'],
  ['hash a --expect 00000000', 1, 'The digest does not match.'],
  ['hash a --expect 0000', 2, '--expect: A digest has 8, 32, 40, 64, 96 or 128 hex digits, and that has 4.'],
  ['join - - -o out', 2, 'Only one of the files can be standard input.'],
])('%s says why, and writes nothing', async (words, status, message) => {
  const { folder, run, call } = startShell()
  folder.write('a', 'one two')
  folder.write('bomb', deflateSync(Buffer.alloc(2 ** 21)))
  // Standard input needs a process, and no other test gives one --max-output.
  const hexwright = / - |--max-output/.test(words) ? run : call
  expect(await hexwright(...words.split(' '))).toMatchObject({ status, error: `hexwright: ${message}\n` })
  expect(folder.list()).toEqual(['a', 'bomb'])
})

test('parts sort in order, replace others only by force, and an interrupt leaves none', async () => {
  const { folder, run, startReadingHoles } = startShell()
  folder.write('a', noise(1234))
  expect(run('split', 'a', '--size', '1', '-o', 'parts').status).toBe(0)
  const names = fs.readdirSync(folder.path('parts')).toSorted()
  expect(Buffer.concat(names.map((name) => folder.read(`parts/${name}`)))).toEqual(folder.read('a'))
  expect(run('split', 'a', '--size', '1', '-o', 'parts').error).toMatch(/a\.0001 exists\. Add --force/)
  expect(run('split', 'a', '--size', '1K', '-o', 'parts')).toMatchObject({
    status: 0,
    error: expect.stringMatching(/also has a\.0001/),
  })

  const child = startReadingHoles('split', folder.sparse('huge', 2 ** 40), '--size', '1G', '-o', 'new/parts')
  await vi.waitUntil(() => fs.existsSync(folder.path('new/parts')))
  child.kill('SIGINT')
  await once(child, 'exit')
  expect(folder.list()).toEqual(['a', 'huge', 'parts'])
})

const SUMS = ['md5', 'sha1', 'sha256', 'sha384', 'sha512']
const hasSums = hasShell('gzip', ...SUMS.map((name) => `${name}sum`))

test.runIf(hasSums)('hashes that two threads share agree with the system’s tools', () => {
  const { folder, run, bash } = startShell()
  // One thread may lead by 64 MiB. A prime period makes every chunk differ, yet gives gzip little to do.
  folder.write('a', Buffer.alloc(80_000_001, noise(10_007)))
  const digests = JSON.parse(run('hash', 'a', '--from', '7', '-a', 'all', '--json').output)
  for (const name of SUMS) expect(bash(`tail -c +8 a | ${name}sum`).output).toBe(`${digests[name]}  -\n`)
  expect(bash('tail -c +8 a | gzip -1 | tail -c 8').bytes.readUint32LE(0)).toBe(
    Number.parseInt(digests.crc32, 16),
  )
})
