import { createHash } from 'node:crypto'
import fs from 'node:fs'
import os from 'node:os'
import { expect } from '@playwright/test'
import { noise, spliced } from '#tests/bytes'
import { expectColour, hexAtCursor, test } from '#tests/window'

const field = (app, name) => app.page.getByRole('textbox', { name, exact: true })
const count = (app) => app.page.getByRole('status', { name: 'Hits' })
const hits = (app) => app.page.getByRole('listbox', { name: 'Hits' })

test('find as you type, step, replace one and all, and undo', async ({ launch, folder }) => {
  const text = 'Привет, мир. ПРИВЕТ! '.repeat(3)
  const app = await launch(folder.write('a', text))
  await app.menu('Search', 'Replace…')
  await expect(field(app, 'Find')).toBeFocused()
  await app.page.getByLabel('Kind of Find').selectOption('text:')
  await field(app, 'Find').fill('привет')
  await expect(count(app)).toHaveText('No hits')
  await app.page.getByLabel('Ignore case').check()
  await expect(count(app)).toHaveText('6 hits')
  await expectColour(app, 0, 'hit')
  await expect(app.page.locator('.hit-map div')).toHaveCount(6)

  await field(app, 'Find').press('Shift+Enter')
  await expect(count(app)).toHaveText('6 of 6 hits')
  await app.press('F3')
  await expect(count(app)).toHaveText('1 of 6 hits')
  await hits(app).getByRole('option').nth(1).click()
  await expect(count(app)).toHaveText('2 of 6 hits')

  await field(app, 'Replace with').fill('!')
  await app.press('Enter')
  await expect(count(app)).toHaveText('2 of 5 hits')
  await app.page.getByRole('button', { name: 'Replace all' }).click()
  await expect(count(app)).toHaveText('No hits')
  await field(app, 'Find').press('Escape')
  await app.press('Control+z', 'Control+s')
  await expect.poll(() => String(folder.read('a'))).toBe(text.replace('ПРИВЕТ', '!'))

  await app.menu('View', 'Sidebar')
  await expectColour(app, 0, 'hit', false)
})

test('find a range of numbers, align it, and keep a byte of each hit', async ({ launch, folder }) => {
  const app = await launch(folder.write('a', Buffer.from('e80300dc0500d007', 'hex')))
  await app.menu('Search', 'Replace…')
  await field(app, 'Find').fill('u16le:1000..2000')
  await expect(app.page.getByText('Any u16le from 1000 to 2000')).toBeVisible()
  await expect(count(app)).toHaveText('3 hits')
  await app.page.getByRole('combobox', { name: 'Align' }).selectOption('2')
  await expect(count(app)).toHaveText('2 hits')
  await field(app, 'Replace with').fill('?? FF')
  await expect(app.page.getByText('2 bytes: ?? FF')).toBeVisible()
  await app.page.getByRole('button', { name: 'Replace all' }).click()
  await expect(count(app)).toHaveText('No hits')
  await app.press('Control+s')
  await expect.poll(() => folder.read('a').toString('hex')).toBe('e8ff00dc0500d0ff')
})

test('a hundred million hits are counted and listed, and a runaway regex is cancelled', async ({
  launch,
  folder,
}) => {
  const app = await launch(folder.sparse('a', 100_000_001))
  await app.menu('Search', 'Find…')
  await field(app, 'Find').fill('00 00')
  await app.press('Shift+Enter')
  await expect(count(app)).toHaveText('100,000,000 of 100,000,000 hits')
  await expect(hits(app).getByRole('option', { selected: true })).toContainText('0x5F5E0FF')

  await field(app, 'Find').fill('regex:(\\0+)+\\x01')
  await app.press('Enter')
  const cancel = app.page.getByRole('button', { name: 'Cancel: Searching' })
  if (process.platform === 'linux') {
    const { pid } = app.electron.process()
    const priorities = () =>
      fs.readdirSync(`/proc/${pid}/task`).map((thread) => os.getPriority(Number(thread)))
    // A thread can end between being listed and being asked.
    await expect(() => expect(priorities()).toContain(os.getPriority(pid) + 5)).toPass()
  }
  await cancel.click()
  await expect(count(app)).toHaveText('Stopped before any hit')
  await expect(cancel).toHaveCount(0)
})

test('select between markers, transform, and check a digest', async ({ launch, folder }) => {
  const secret = noise(100)
  const data = Buffer.concat([Buffer.from('<<x<<'), secret.map((byte) => byte ^ 0x55), Buffer.from('>>')])
  const app = await launch(folder.write('a', data))
  await app.menu('Edit', 'Select Between Markers…')
  await app.page.getByLabel('Use its last hit').check()
  await app.submit({ 'Start after': 'text:<<', 'End before': 'text:>>' })
  await expect(app.status).toContainText('100 bytes selected')
  await app.menu('Transform', 'XOR…')
  await app.submit({ Key: '55' })
  await expect.poll(() => hexAtCursor(app, 1)).toBe(secret.toString('hex', 0, 1).toUpperCase())

  await app.menu('View', 'Hashes')
  await field(app, 'Check against').fill(createHash('sha1').update(secret).digest('hex').toUpperCase())
  await expect(app.page.getByRole('group', { name: 'SHA-1' }).getByLabel('Matches')).toBeVisible()
  await app.page.getByRole('radio', { name: 'File' }).click()
  await expect(app.page.getByText('It does not match the SHA-1.')).toBeVisible()
  const whole = createHash('md5')
    .update(spliced(data, 5, 105, secret))
    .digest('hex')
  await expect(app.page.getByRole('group', { name: 'MD5' })).toContainText(whole)
})

test('split and join, through the picker of a browser', async ({ serve, folder }) => {
  const data = noise(2500)
  const app = await serve(folder.write('a', data))
  await app.menu('File', 'Split…')
  await field(app, 'Size of a part').fill('1K')
  await app.press('Enter')
  await app.picker.getByRole('combobox').fill('parts')
  await app.press('Enter')
  await expect(app.page.locator('.notice')).toContainText('Wrote 3 files')

  await app.menu('File', 'Join…')
  const entries = app.picker.getByRole('option')
  await entries.first().dblclick()
  await entries.getByText('a.001').click()
  await entries.last().click({ modifiers: ['Shift'] })
  await app.press('Enter')
  await expect(app.page.getByRole('tab')).toHaveCount(2)
  await app.willSaveTo(folder.path('joined'))
  await app.menu('File', 'Save')
  await expect.poll(() => folder.holds('joined', data)).toBe(true)
})
