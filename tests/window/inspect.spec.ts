import { execFileSync } from 'node:child_process'
import fs from 'node:fs'
import { gzipSync } from 'node:zlib'
import { expect } from '@playwright/test'
import { noise } from '#tests/bytes'
import { hasTools } from '#tests/tools'
import { expectColour, hexAtCursor, test } from '#tests/window'

const field = (app, name) => app.page.getByRole('textbox', { name, exact: true })

test('values are read, pointed at, written and followed, and bookmarks outlive the app', async ({
  launch,
  folder,
}) => {
  const file = folder.write('a', Buffer.from('08000000ffffffffffffffff', 'hex'))
  const app = await launch(file)
  await app.menu('View', 'Values')
  await expect(field(app, 'i64')).toHaveValue('-4294967288')
  await field(app, 'u32').hover()
  await expectColour(app, 0, 'pointed')
  await app.page.getByRole('button', { name: 'Go to 0x8' }).last().click()
  await expect(field(app, 'u32')).toHaveValue('4294967295')
  await expect(field(app, 'u64')).toHaveValue('')

  await app.page.getByRole('radio', { name: 'Big' }).click()
  await field(app, 'u16').fill('70000')
  await app.press('Enter')
  await expect(app.page.getByRole('alert')).toContainText('does not fit in u16')
  await field(app, 'u16').fill('0x1234')
  await app.press('Enter')
  await expect.poll(() => hexAtCursor(app, 4)).toBe('12 34 FF FF')

  await app.press('Escape', 'Control+s', 'Control+b')
  await expect(field(app, 'Name')).toBeFocused()
  await app.page.keyboard.type('Length')
  await app.press('Enter')
  await expect(app.page.getByRole('listbox', { name: 'Bookmarks' })).toContainText('0x8Length')
  await app.requestClose()
  await app.electron.waitForEvent('close')

  const again = await launch(file)
  await expectColour(again, 0, 'amber')
  await again.menu('Go', 'Next Bookmark')
  await expect(field(again, 'Name')).toHaveValue('Length')

  await again.page.getByRole('button', { name: 'Remove bookmark' }).click()
  await expect(field(again, 'Name')).toBeHidden()
  await again.page.getByRole('button', { name: 'Restore Removed Bookmark' }).click()
  await expect(field(again, 'Name')).toHaveValue('Length')
})

test('strings and embedded files are listed, previewed, opened and extracted', async ({ launch, folder }) => {
  const [picture, packed] = [fs.readFileSync('resources/icon.png'), gzipSync('inside')]
  const zeros = Buffer.alloc(16)
  const app = await launch(
    folder.write(
      'a',
      Buffer.concat([
        zeros,
        picture,
        noise(999),
        zeros,
        Buffer.from('Wide password', 'utf16le'),
        zeros,
        packed,
      ]),
    ),
  )
  await app.menu('View', 'Strings')
  await field(app, 'Filter').fill('PASSW')
  await app.page.getByRole('option', { name: 'Wide password' }).click()
  await expect(app.page.getByRole('status', { name: 'Found' })).toHaveText('1 of 1 string')
  await app.page.getByRole('checkbox', { name: 'UTF-16' }).uncheck()
  await expect(app.page.getByRole('status', { name: 'Found' })).toHaveText('No strings')

  await app.menu('View', 'Files')
  await app.page.getByRole('option', { name: 'PNG' }).click()
  await expect(app.page.getByRole('img', { name: 'Preview' })).toHaveJSProperty('naturalWidth', 256)
  await app.willOpen(folder.path('out'))
  await app.page.getByRole('button', { name: 'Extract all…' }).click()
  await expect(app.page.locator('.notice')).toContainText('Wrote 2 files')
  expect(fs.readdirSync(folder.path('out')).map((name) => folder.read(`out/${name}`))).toEqual([
    picture,
    packed,
  ])
  await app.page.getByRole('button', { name: 'Open in a tab' }).click()
  await expect(app.status).toContainText('PNG')
})

test('a terabyte is mapped at once, and a click on its plot goes there', async ({ launch, folder }) => {
  const app = await launch(folder.sparse('a', 2 ** 40, [[2 ** 39, noise(8192)]]))
  await expect(app.page.locator('.byte-map path').first()).toBeAttached()
  await app.menu('View', 'Map')
  const plot = app.page.getByRole('slider', { name: 'Entropy' })
  const { width } = await plot.boundingBox()
  await plot.click({ position: { x: width / 2 - 0.5, y: 20 } })
  await expect(plot).toHaveAttribute('aria-valuetext', /^0x8000000000: 7\.9\d bits/)
  await expect(app.status).toContainText('0x8000000000')
})

test('a firmware image is imported, edited and saved with its gaps and start address', async ({
  launch,
  folder,
}) => {
  test.skip(!hasTools('srec_cat'))
  const image = (name, text) => {
    const records = `-generate 0x1000 0x1004 -repeat-string ${text} -generate 0xFFFF0000 0xFFFF0002 -constant 7 -execution-start-address 0x1001`
    execFileSync('srec_cat', [...records.split(' '), '-o', folder.path(name), '-intel'])
    return folder.path(name)
  }
  const app = await launch(image('a.hex', 'abcd'))
  await app.page.getByRole('button', { name: 'Open its bytes' }).click()
  await expect(app.rows().first()).toContainText('00001000 61 62 63 64 abcd')
  await app.press('F8')
  await expect(app.status).toContainText('0xFFFF0000')
  await app.goTo('1001')
  await app.page.keyboard.type('42')
  await app.selectRange('1000', '1004')
  await app.menu('Edit', 'Copy As', 'Base64')
  await expect.poll(() => app.electron.evaluate(({ clipboard }) => clipboard.readText())).toBe(btoa('aBcd'))

  await app.willSaveTo(folder.path('b.srec'))
  await app.menu('File', 'Save')
  await expect(app.page.getByLabel('Unsaved changes')).toHaveCount(0)
  const asText = (...words) => String(execFileSync('srec_cat', [...words, '-o', '-', '-intel']))
  expect(asText(folder.path('b.srec'))).toBe(asText(image('wanted.hex', 'aBcd'), '-intel'))

  await app.willOpen(folder.path('a.hex'), folder.path('b.srec'))
  await app.menu('File', 'Compare Files…')
  await app.page.getByRole('button', { name: 'Compare the bytes' }).click()
  await expect(app.page.getByRole('tab').last()).toHaveText('a.hex (image) ⇄ b.srec (image)')
  await expect(app.page.getByRole('treeitem').last()).toContainText('0x1001')
  await app.menu('Compare', 'All Differences')
  await expect(app.page.getByRole('option')).toHaveText(/0x10010x10011 byte62 → 42/)
})
