import fs from 'node:fs'
import path from 'node:path'
import { beforeEach, expect, test } from 'vitest'
import { folderPath } from '#engine/core/file/app-folders'
import { DEFAULT_SETTINGS } from '#shared/protocol/settings'
import { startSession } from '#tests/session'

const file = path.join(folderPath('config'), 'settings.json')

/** As the first release wrote it. Every later one must read it. */
const VERSION_1 =
  '{"version":1,"settings":{"theme":"dark","columns":56,"radix":10,"charset":"cp437","fontSize":15},' +
  '"recent":["/data/a.bin"],"window":{"width":1000,"height":700,"isMaximized":false}}'

beforeEach(() => {
  fs.rmSync(path.dirname(file), { recursive: true, force: true })
  fs.mkdirSync(path.dirname(file))
})

async function started() {
  const session = startSession()
  await session.workspace.services.preferences.load()
  return { ...session, preferences: session.workspace.services.preferences }
}

test.each([
  ['UTF-8', Buffer.from(VERSION_1)],
  ['UTF-8 with a byte-order mark', Buffer.from(`\ufeff${VERSION_1}\r\n`)],
  ['UTF-16', Buffer.from(`\ufeff${VERSION_1}`, 'utf16le')],
])('version 1 is read whole, as %s', async (_, bytes) => {
  fs.writeFileSync(file, bytes)
  const { settings, recent, window } = (await started()).preferences
  expect({ version: 1, settings, recent, window }).toMatchObject(JSON.parse(VERSION_1))
})

test('two windows keep each other’s changes, in a private file', async () => {
  const [first, second] = [(await started()).preferences, (await started()).preferences]
  first.changeSettings({ columns: 56 })
  await first.flush()
  second.changeSettings({ theme: 'dark' })
  await second.flush()
  expect((await started()).preferences.settings).toMatchObject({ columns: 56, theme: 'dark' })
  expect(fs.statSync(file).mode & 0o777).toBe(0o600)
})

test('a recent file that is gone says so once, and leaves the list', async () => {
  const { api, folder, preferences, notices } = await started()
  const [kept, gone] = [folder.write('kept', 'x'), folder.path('gone')]
  for (const recent of [kept, gone]) preferences.addRecent(recent)
  for (const recent of [kept, gone]) await api.openRecent({ path: recent })
  await preferences.flush()
  expect(notices()).toEqual([expect.stringContaining('there is no such file')])
  expect((await started()).preferences.recent).toEqual([kept])
})

test.each(['{"version":1,"sett', '', '{"version":99}'])('%j is set aside, with a message', async (text) => {
  fs.writeFileSync(file, text)
  const { preferences, notices } = await started()
  expect(preferences.settings).toEqual(DEFAULT_SETTINGS)
  const [aside] = fs.readdirSync(path.dirname(file))
  expect(fs.readFileSync(path.join(path.dirname(file), aside), 'utf8')).toBe(text)
  expect(notices()).toEqual([expect.stringContaining(aside)])
})

test('a value that a later release stored costs nothing else, and is written back as it was', async () => {
  const later = JSON.parse(VERSION_1)
  Object.assign(later.settings, { charset: 'utf-32', wordSize: 4 })
  Object.assign(later, { window: 'full-screen', recent: [...later.recent, { folder: '/data' }], layout: {} })
  fs.writeFileSync(file, JSON.stringify(later))
  const { preferences, notices } = await started()
  expect(preferences.settings).toMatchObject({
    theme: 'dark',
    columns: 56,
    charset: DEFAULT_SETTINGS.charset,
  })
  expect([preferences.recent, preferences.window]).toEqual([['/data/a.bin'], undefined])
  expect(notices()).toEqual([expect.stringContaining('for charset')])

  preferences.changeSettings({ columns: 8 })
  await preferences.flush()
  expect(JSON.parse(fs.readFileSync(file, 'utf8'))).toEqual({
    ...later,
    settings: { ...later.settings, columns: 8 },
  })
})
