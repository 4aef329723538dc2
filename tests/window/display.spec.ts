import fs from 'node:fs'
import path from 'node:path'
import { expect } from '@playwright/test'
import { hexAtCursor, test } from '#tests/window'

/** 名前はA, twice, in Shift-JIS. */
const JAPANESE = Buffer.from('96BC914F82CD41'.repeat(2), 'hex')

test('Shift-JIS is read, stepped through, found and typed, and all is there after a restart', async ({
  launch,
  folder,
  home,
}) => {
  const app = await launch(
    folder.write('other', 'café'),
    folder.write('rom', Buffer.concat([JAPANESE, Buffer.alloc(9)])),
  )
  await expect(app.page.getByRole('tab', { selected: true })).toHaveText('rom')
  await app.menu('View', 'Encoding', 'East Asian', 'Shift-JIS')
  await app.menu('View', 'Base Address…')
  await app.submit({ 'Address of the first byte': '8000' })
  await expect(app.rows().first()).toContainText(/^00008000 .*名前はA名前はA/)

  await app.press('Tab', 'ArrowRight')
  await expect(app.page.getByRole('status', { name: 'Cursor' })).toHaveText('0x8002, byte 91, 前')
  await app.page.keyboard.insertText('札')
  await expect(app.rows().first()).toContainText('名札はA')
  await app.page.keyboard.insertText('é')
  await expect(app.page.getByText('Shift-JIS has no “é”')).toBeVisible()
  await app.press('Control+s', 'Control+f')
  await app.page.getByRole('textbox', { name: 'Find' }).fill('はA')
  await expect(app.page.getByRole('status', { name: 'Hits' })).toHaveText(/^2 hits/)
  await app.menu('View', 'Strings')
  await expect(app.page.getByRole('option')).toHaveText([/0x8000名札はA名前はA/])

  await app.page.locator('.grid .rows').dblclick({ position: { x: 105, y: 10 } })
  await expect(app.status).toContainText('14 bytes selected')
  await app.press('Control+ArrowRight')
  await expect(app.status).toContainText('0x8017')
  // The page reports its position a moment later, and the recovery file shows that it has.
  const sessions = home.path('state/sessions')
  await expect
    .poll(() => fs.readFileSync(path.join(sessions, fs.readdirSync(sessions)[0], 'session.json'), 'utf8'))
    .toContain('"head":23')
  await Promise.all([app.electron.waitForEvent('close'), app.requestClose()])

  const again = await launch()
  await expect(again.page.locator('.tabs').getByRole('tab')).toHaveText(['other', 'rom'])
  await expect(again.rows().first()).toContainText(/^00008000 .*名札はA/)
  await expect(again.status).toContainText('0x8017')
  await again.page.locator('.tabs').getByRole('tab').first().click()
  await expect(again.rows().first()).toContainText('café')
})

test('words are edited as they are shown, in either view of a split tab', async ({ launch, folder }) => {
  const app = await launch(folder.write('a', Buffer.alloc(4096)))
  await app.menu('View', 'Numbers', '4-Byte Words')
  await expect(app.rows().first()).toContainText('00000000 00000000 00000000')
  await app.page.keyboard.type('12345678 9a')
  await expect(app.rows().first()).toContainText('12345678 9A000000')

  await app.press('Control+2', 'Control+End', 'ArrowLeft', 'Control+F6', 'ArrowRight')
  await app.menu('View', 'Numbers', 'Signed Decimal')
  await expect(app.page.getByRole('textbox', { name: 'Type signed decimal' }).nth(1)).toBeFocused()
  await app.page.keyboard.type('-2 99999999999')
  await app.press('Enter')
  await expect(app.page.locator('.draft')).toContainText('99999999999')
  await app.press('Backspace', 'Backspace', 'Enter', 'Control+F6')
  await app.page.keyboard.type('7 ')
  await expect(app.rows(0).filter({ hasText: / 7 / })).toHaveCount(1)
  await expect(app.rows(1).first()).toContainText(' -2 999999999 ')

  await app.press('Control+2', 'Control+z', 'Control+Home')
  await app.menu('View', 'Numbers', 'Single Bytes')
  await app.menu('View', 'Numbers', 'Hex')
  await expect.poll(() => hexAtCursor(app, 12)).toBe('78 56 34 12 00 00 00 9A FE FF FF FF')

  await app.press('Control+,')
  await app.page.getByRole('radio', { name: 'Lower case' }).click()
  await app.page.keyboard.type('select all')
  await app.page.getByRole('button', { name: 'Shortcut of Select All' }).click()
  await app.press('Control+s')
  await expect(app.page.getByText('Conflict: it takes Ctrl+S from Save')).toBeVisible()
  await app.press('Escape')
  await expect(app.page.locator('[data-keyboard-home]')).toBeFocused()
  await app.press('Control+s')
  await expect(app.status).toContainText('4,096 bytes selected')
  await expect(app.rows().first()).toContainText('9a fe ff')
})
