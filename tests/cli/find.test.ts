import { expect, test } from 'vitest'
import { startShell } from '#tests/cli'
import { Folder } from '#tests/folder'

const fromHex = (text) => Buffer.from(text.replaceAll(' ', ''), 'hex')

test.each([
  ['u16le:1000..2000', 'E703 E803 D007 D107', '0x2\t2\n0x4\t2\n'],
  ['i16be:-2..-1', 'FFFD 00 FFFE', '0x3\t2\n'],
  ['f32be:3.14~0.01', '7FC00000 40490FDB', '0x4\t4\n'],
  ['number:1234', 'D2040000 11 000004D2 11 D204', '0x0\t4\n0x5\t4\n0xA\t2\n'],
])('find lists the hits of %s', (pattern, hex, output) => {
  const { folder, run } = startShell()
  folder.write('a', fromHex(hex))
  expect(run('find', 'a', pattern)).toMatchObject({ status: 0, output, error: '' })
})

test('numbers are markers too', () => {
  const { folder, run } = startShell()
  folder.write('a', 'a1bc2d')
  expect(run('extract', 'a', '--after', 'u8:48..57', '--before', 'number:50', '-o', '-').output).toBe('bc')
})

test('a range is found across the border at 4 GiB', () => {
  const { folder, run } = startShell(Folder.inMemory())
  folder.sparse('a', 2 ** 32 + 99, [[2 ** 32 - 1, fromHex('DC05')]])
  expect(run('find', 'a', 'u32le:1000..2000', '--from', '-100M').output).toBe('0xFFFFFFFF\t4\n')
})

test('--align counts from the start of the file, and an unaligned hit hides none', () => {
  const { folder, run } = startShell()
  folder.write('a', '-aaaaaaaa')
  expect(run('find', 'a', 'regex:a+', '--align', '4', '--from', '1').output).toBe('0x4\t5\n')
  expect(run('replace', 'a', 'text:aa', 'text:XY', '--align', '3', '--from', '1', '-o', '-').output).toBe(
    '-aaXYaXYa',
  )
  expect(run('find', 'a', '61', '--align', '0')).toMatchObject({
    status: 2,
    error: 'hexwright: --align must be 1 or more.\n',
  })
})

test.each([2, 3000])('?? keeps a byte of each of %i hits, and a short hit stops all output', (count) => {
  const { folder, run } = startShell()
  const text = `${'a1a2'.repeat(count / 2)}a`
  folder.write('a', text)
  for (const output of [['-o', '-'], ['--in-place']])
    expect(run('replace', 'a', 'regex:a\\d?', '62 ??', ...output)).toMatchObject({
      status: 2,
      output: '',
      error: expect.stringContaining('has only 1 byte. Nothing was changed.'),
    })
  expect([folder.list(), String(folder.read('a'))]).toEqual([['a'], text])
  expect(run('replace', 'a', '61 ??', '62 ?? 2D', '-o', '-').output).toBe(`${'b1-b2-'.repeat(count / 2)}a`)
})

test.each([
  [
    'replace a FF 00?? -o out',
    'The ?? at byte 2 of the replacement has nothing to keep: a hit has at most 1 byte.',
  ],
  ['insert a 00?? --at 0 -o out', '“?” at character 3'],
])('%s is refused', (words, message) => {
  const { folder, run } = startShell()
  folder.write('a', 'one')
  expect(run(...words.split(' '))).toMatchObject({ status: 2, error: expect.stringContaining(message) })
  expect(folder.list()).toEqual(['a'])
})
