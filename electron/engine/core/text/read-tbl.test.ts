import { encode } from 'iconv-lite'
import { expect, test } from 'vitest'
import { textsOf } from '#shared/text/encodings/encoding-data'
import { readTbl } from './read-tbl'

const read = (bytes) =>
  readTbl('roms/game.tbl', { size: bytes.length, read: async (_, into) => into.set(bytes) })

test.each([
  ['utf-8', '', 'あ'],
  ['utf-8', '\ufeff', 'é'],
  ['utf-8', '# encoding: cp1252\n', 'é'],
  ['utf-16le', '\ufeff', 'あ'],
  ['utf-16be', '\ufeff', 'あ'],
  ['utf-16le', '', 'あ'],
  ['shift-jis', '', 'ソ'],
  ['shift-jis', '; encoding: sjis\r\n', '表'],
  ['windows-1251', '# Encoding: Windows-1251\r\n', 'Ж'],
])('a table in %s that starts with %j is read', async (encoding, head, letter) => {
  const table = await read(encode(`${head}00=A\r\n01=${letter}\r\n`, encoding))
  expect([table.name, table.title, textsOf(table)]).toEqual(['roms/game.tbl', 'game.tbl', ['A', letter]])
})

test.each([
  ['windows-1252', '00=A\n01=é\n', /game.tbl, line 2: this is not UTF-8.*“# encoding: windows-1252”/],
  ['gbk', '00=中\n', /line 1: this is not UTF-8/],
  ['windows-1252', '# encoding: sjis\n01=é\n', /line 2: this is not valid Shift-JIS/],
  ['windows-1252', '# encoding: klingon\n01=é\n', /says that it is in “klingon”/],
])('a table in %s that holds %j is not guessed at', async (encoding, text, message) => {
  await expect(read(encode(text, encoding))).rejects.toThrow(message)
})

test('the size limit is stated', async () => {
  await expect(read(Buffer.alloc(2 ** 22 + 1))).rejects.toThrow('at most 4 MiB')
})
