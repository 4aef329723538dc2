import { expect, test } from 'vitest'
import { startShell } from '#tests/cli'

const fromHex = (text) => Buffer.from(text.replaceAll(' ', ''), 'hex')

test('replacing a letter leaves whole the Shift-JIS character that ends in its byte', () => {
  const { folder, run } = startShell()
  folder.write('a', fromHex('41 8142 8341 41'))
  const flags = ['--encoding', 'sjis', '--after', 'text:。', '-o', 'b']
  expect(run('replace', 'a', 'text:A', 'text:表', ...flags)).toMatchObject({ status: 0, error: '' })
  expect(folder.read('b')).toEqual(fromHex('41 8142 8341 955C'))
})

test('a table serves find and strings', () => {
  const { folder, run } = startShell()
  folder.write('Game.TBL', '80=t\r\n81=h\r\n82=é\r\n83=th\r\n84= \r\n/FF\r\n')
  folder.write('a', fromHex('00 808182 84 8382 FF 8382'))
  expect(run('find', 'a', 'text:THÉ', '-i', '--encoding', 'Game.TBL').output).toBe('0x1\t3\n0x5\t2\n0x8\t2\n')
  expect(run('strings', 'a', '--encoding', './Game.TBL').output).toBe('0x1\tGame.TBL\tthé thé\n')
})

test('an unknown encoding is refused, with some that are known', () => {
  const { folder, run } = startShell()
  folder.write('a', 'text')
  expect(run('strings', 'a', '--encoding', 'klingon')).toMatchObject({
    status: 2,
    error: expect.stringMatching(/^hexwright: --encoding: “klingon” is not a known encoding.*shift-jis/),
  })
})
