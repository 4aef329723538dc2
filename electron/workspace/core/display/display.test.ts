import fc from 'fast-check'
import { expect, test } from 'vitest'
import { noise } from '#tests/bytes'
import { startSession } from '#tests/session'

const at = (start, length = 0) => ({ start, end: start + length })
const TYPING = { isInsert: false, continues: false }
/** 名前 in Shift-JIS. The last byte alone would be an O. */
const NAME = Buffer.from('96BC914F', 'hex')

async function glyphsOf({ api }, { tab, side }, cells = at(0, 999)) {
  return (await api.readCells({ tab, cells })).panes[side].glyphs.split('\n').slice(0, -1)
}

test.each([
  ['UTF-8 text', Buffer.from('café'), 'utf-8', 'café'],
  ['a little-endian mark', Buffer.from('\ufeffé', 'utf16le'), 'utf-16le', '·é'],
  ['a big-endian mark', Buffer.from('\ufeffé', 'utf16le').swap16(), 'utf-16be', '·é'],
  ['binary', Buffer.from('\0café'), 'ascii', '·caf··'],
])('%s suggests its encoding', async (_, content, name, shown) => {
  const session = startSession()
  const pane = await session.open('a', content)
  expect((await glyphsOf(session, pane)).join('')).toBe(shown)
  expect(session.documentOf(pane).encoding.name).toBe(name)
})

test('the encoding belongs to the file, and serves typing, copying, pasting, Find and Replace', async () => {
  const session = startSession()
  const { api, user, documentOf, shown } = session
  const other = await session.open('other', NAME)
  const pane = await session.open('rom', Buffer.concat([NAME, Buffer.alloc(4)]))
  await api.setEncoding({ panes: [pane], name: 'shift_jis' })
  expect(documentOf(other).encoding.name).toBe('ascii')
  expect(await glyphsOf(session, pane, at(0, 5))).toEqual(['名', '', '前', '', '·'])
  expect(await api.characterAt({ pane, offset: 3 })).toEqual(at(2, 2))

  await api.copy({ pane, range: at(0, 4), column: 'text' })
  expect(user.clipboard).toBe('名前')
  user.clipboard = 'あ'
  await api.paste({ pane, range: at(4), mode: 'text', overwrites: true })
  await api.type({ pane, range: at(6), keystroke: { kind: 'text', text: 'い', ...TYPING } })
  await api.search({ pane, query: { pattern: 'text:前', ignoresCase: false } })
  await api.replaceAll({ pane, replacement: 'text:う' })
  expect((await shown(pane)).toString('hex')).toBe('96bc82a482a082a2')

  const typing = api.type({ pane, range: at(0), keystroke: { kind: 'text', text: 'aé', ...TYPING } })
  await expect(typing).rejects.toThrow('Shift-JIS has no “é”')
  expect((await shown(pane)).toString('hex')).toBe('96bc82a482a082a2')
})

test('text reads the same in any window of cells, on both sides of a folded comparison', async () => {
  const session = startSession()
  const { api, folder } = session
  const left = noise(3000)
  folder.write('a', left)
  folder.write('b', Buffer.concat([left.subarray(0, 1501), Buffer.of(0x81), left.subarray(1501)]))
  const wholes = []
  for (const name of ['a', 'b']) {
    const pane = await session.open(name)
    await api.setEncoding({ panes: [pane], name: 'gbk' })
    wholes.push(await glyphsOf(session, pane, at(0, 4000)))
  }
  const [pane] = await session.compare('a', 'b')
  await session.settled(pane)
  api.fold({ tab: pane.tab, columns: 16 })

  const anyCells = fc.tuple(fc.nat(session.tabOf(pane).cells - 1), fc.integer({ min: 1, max: 200 }))
  await fc.assert(
    fc.asyncProperty(anyCells, fc.constantFrom(0, 1), async ([start, length], side) => {
      const cells = at(start, length)
      const { offset, bytes, gaps, glyphs } = (await api.readCells({ tab: pane.tab, cells })).panes[side]
      const offsets = []
      for (let cell = start, next = offset; offsets.length < bytes.length; cell++) {
        const gap = gaps.find((own) => own.start <= cell && cell < own.end)
        if (!gap) offsets.push(next++)
        else if (gap.start === cell) next += gap.folded ?? 0
      }
      // A character that began before a stretch is shown at the stretch's first byte.
      const expected = offsets.map((own, index) =>
        offsets[index - 1] === own - 1 ? wholes[side][own] : wholes[side][own] || wholes[side][own - 1],
      )
      expect(glyphs.split('\n').slice(0, -1)).toEqual(expected)
    }),
  )
})

test('a default applies at once, but not to a file with a choice of its own', async () => {
  const { api, open, documentOf, ...session } = startSession()
  const [own, plain] = [await open('own', NAME), await open('plain', NAME)]
  await api.setEncoding({ panes: [own], name: 'gbk' })
  api.setBase({ panes: [own], base: 0 })
  api.changeSettings({ changes: { charset: 'ebcdic', base: 0x8000 } })
  await glyphsOf({ api, ...session }, plain)
  expect([own, plain].map(documentOf)).toMatchObject([
    { encoding: { name: 'gbk' }, base: 0 },
    { encoding: { name: 'ebcdic-037' }, base: 0x8000 },
  ])
  api.changeSettings({ changes: { charset: 'ascii', base: 0 } })
})

test('a base address goes into exports, and may not make addresses inexact', async () => {
  const { api, open, user } = startSession()
  const pane = await open('a', 'abcd')
  api.setBase({ panes: [pane], base: 0x08000000 })
  await api.copyAs({ pane, range: at(2, 2), format: 'ihex' })
  expect(user.clipboard).toMatch(/^:020000040800F2\s+:020002006364/)
  expect(() => api.setBase({ panes: [pane], base: 2 ** 53 - 2 })).toThrow('a would end past that')
})

test('text that is copied in one encoding is pasted in the other, and as its bytes in the hex column', async () => {
  const { api, open, shown } = startSession()
  const [from, to] = [await open('from', NAME), await open('to', '')]
  await api.setEncoding({ panes: [from], name: 'shift_jis' })
  await api.setEncoding({ panes: [to], name: 'euc-jp' })
  await api.copy({ pane: from, range: at(0, 4), column: 'text' })
  await api.paste({ pane: to, range: at(0), mode: 'text', overwrites: false })
  await api.paste({ pane: to, range: at(4), mode: 'hex', overwrites: false })
  expect((await shown(to)).toString('hex')).toBe('ccbec1b096bc914f')
})

test.each([
  ['unsigned', '1000, 2', 'e803000002000000', '1000 2'],
  ['hex', '0xDEADBEEF\r\n', 'efbeadde', 'DEADBEEF'],
  ['hex', 'DE AD BE EF', 'deadbeef', 'EFBEADDE'],
  ['float', '1.5', '0000c03f', '1.5'],
])('with %s words on screen, %j pastes as %s, which copies as %s', async (notation, pasted, hex, copied) => {
  const { api, open, shown, user } = startSession()
  const pane = await open('a', '')
  api.setGrouping({ panes: [pane], grouping: { size: 4, isBigEndian: false, notation } })
  user.clipboard = pasted
  const range = await api.paste({ pane, range: at(0), mode: 'hex', overwrites: false })
  await api.copy({ pane, range, column: 'hex' })
  expect([(await shown(pane)).toString('hex'), user.clipboard]).toEqual([hex, copied])
})

test('the text before a hit starts with a whole character', async () => {
  const { api, open } = startSession()
  const pane = await open('a', Buffer.concat([NAME, NAME, NAME, Buffer.from(' hit')]))
  await api.setEncoding({ panes: [pane], name: 'shift_jis' })
  await api.search({ pane, query: { pattern: 'text:hit', ignoresCase: false } })
  await expect.poll(() => api.readHits({ pane, rows: at(0, 1) })).toMatchObject([{ textLead: 7 }])
})
