import fs from 'node:fs'
import { expect } from '@playwright/test'
import { noise } from '#tests/bytes'
import { expectColour, hexAtCursor, test } from '#tests/window'

test('Paste follows the mode, and a change of size while overwriting is announced once', async ({
  launch,
  folder,
}) => {
  const app = await launch(folder.write('rom', Buffer.of(1, 2, 3, 4, 5, 6)))
  await app.selectRange('0', '2')
  await app.press('Control+c')
  await app.goTo('2')
  await app.press('Control+v', 'Control+Home')
  await expect.poll(() => hexAtCursor(app, 9)).toBe('01 02 01 02 05 06')

  const notice = app.page.getByText('That made rom 2 bytes longer.')
  await app.press('Control+Shift+v')
  await expect(notice).toBeVisible()
  await app.page.locator('.notice').getByRole('button', { name: 'Undo' }).click()
  await expect(app.status).toContainText('6 bytes')

  await app.press('Control+Home', 'Insert', 'Control+v')
  await expect(app.status).toContainText('8 bytes')
  await app.press('Control+Shift+v', 'Control+Home')
  await expect.poll(() => hexAtCursor(app, 9)).toBe('01 02 01 02 01 02 05 06')
  await expect(app.page.locator('.notice')).toHaveCount(0)
})

test('a file starts locked by its mode or by --read-only, and the lock can be lifted', async ({
  launch,
  folder,
}) => {
  const app = await launch('--read-only', folder.write('a', 'abc'))
  const lock = app.status.getByRole('button', { name: 'Locked' })
  await app.page.keyboard.type('ff')
  await expect(app.page.getByText('a is locked')).toBeVisible()
  await lock.click()
  await expect(app.page.getByText('a is locked')).toBeHidden()
  await app.page.keyboard.type('ee')
  await app.press('Control+Home')
  await expect.poll(() => hexAtCursor(app, 3)).toBe('EE 62 63')

  fs.chmodSync(folder.write('b', 'def'), 0o444)
  await app.willOpen(folder.path('b'))
  await app.menu('File', 'Open…')
  await expect(lock).toBeVisible()
})

test('tabs can be dragged, listed, closed together and reopened', async ({ launch, folder }) => {
  const names = Array.from({ length: 12 }, (_, index) => `file${index}`)
  const app = await launch(...names.map((name) => folder.write(name, noise(4096))))
  const tabs = app.page.getByRole('tab')
  await expect(tabs).toHaveCount(12)
  await app.page.getByRole('button', { name: '12 tabs' }).click()
  await app.page.getByRole('menuitem', { name: /file0$/ }).click()
  await expect(tabs.first()).toHaveAttribute('aria-selected', 'true')

  await tabs.first().dragTo(tabs.nth(2), { targetPosition: { x: 85, y: 10 } })
  await expect(tabs.nth(2)).toHaveText('file0')
  await app.press('Control+Shift+PageUp')
  await expect(tabs.nth(1)).toHaveText('file0')

  await tabs.first().click({ button: 'right' })
  await app.page.getByRole('menuitem', { name: 'Close Other Tabs' }).click()
  await expect(tabs).toHaveText(['file1'])
  await app.press('Control+Shift+t')
  await expect(tabs).toHaveText(['file1', 'file11'])
})

test('a click on an address selects its row, and bytes that equal the selection are marked', async ({
  launch,
  folder,
}) => {
  const app = await launch(folder.write('a', Buffer.concat([noise(256), noise(256)])))
  await app.menu('View', 'Columns', 'Fixed Number…')
  await app.submit({ 'Bytes in a row': '16' })
  await expectColour(app, 0, 'tint-equal', false)
  await app.page.locator('.grid .rows').click({ position: { x: 40, y: 50 } })
  await expect(app.status).toContainText('16 bytes selected  0x20 – 0x30')
  await expectColour(app, 0, 'tint-equal')
})

test('keys that follow a command at once go to its field, and never edit the file', async ({
  launch,
  folder,
}) => {
  const app = await launch(folder.write('a', 'abc'), folder.write('b', 'def'))
  await expect(app.page.getByRole('tab')).toHaveCount(2)
  await expect(app.page.locator('[data-keyboard-home]')).toBeFocused()
  await app.press('Control+b', 'f', 'e', 'e', 'd')
  await expect(app.page.getByRole('textbox', { name: 'Name' })).toHaveValue('feed')
  await expect(app.page.locator('.modified-dot')).toHaveCount(0)
})

test('serve --read-only opens its files locked', async ({ serve, folder }) => {
  const app = await serve('--read-only', folder.write('a', 'abc'))
  await expect(app.status.getByRole('button', { name: 'Locked' })).toBeVisible()
})
