import { expect } from '@playwright/test'
import { formatHex } from '#shared/text/format'
import { noise } from '#tests/bytes'
import { expectColour, hexAtCursor, test } from '#tests/window'

const SIZE = 2 * 2 ** 40

test('known bytes are where they belong, all through a 2 TiB file', async ({ launch, folder }) => {
  const offsets = [16_384 - 4, 65_536 - 4, 2 ** 31 - 4, 2 ** 32 - 4, 0x1a83af71440, SIZE - 8]
  const app = await launch(
    folder.sparse(
      'huge',
      SIZE,
      offsets.map((offset) => [offset, noise(8, offset)]),
    ),
  )
  await expect(app.status).toContainText('2 TiB')
  for (const offset of offsets) {
    await app.goTo(`0x${offset.toString(16)}`)
    await expect.poll(() => hexAtCursor(app, 8)).toBe(formatHex(noise(8, offset)))
  }
  await app.press('Alt+ArrowLeft', 'Alt+ArrowLeft')
  await expect(app.status).toContainText('0xFFFFFFFC')
  await app.press('Alt+ArrowRight')
  await expect(app.status).toContainText('0x1A83AF71440')
  await app.goTo('-10')
  await expect(app.status).toContainText('0x1A83AF71430')
})

test('keys, the wheel and the scrollbar each reach the last row, and single rows', async ({
  launch,
  folder,
}) => {
  const app = await launch(folder.sparse('huge', SIZE - 3, [[SIZE - 7, Buffer.from('last')]]))
  const { mouse } = app.page
  await app.menu('View', 'Columns', 'Fixed Number…')
  await app.submit({ 'Bytes in a row': '16' })
  const topAddress = app.rows().first().getByRole('rowheader')

  await app.press('Control+End')
  await expect(app.rows().last()).toContainText('last')
  const lastTop = Number.parseInt(await topAddress.textContent(), 16)
  await mouse.move(300, 300)
  for (let tick = 0; tick < 4; tick++) await mouse.wheel(0, -5)
  await expect(topAddress).toHaveText((lastTop - 16).toString(16).toUpperCase())
  await mouse.wheel(0, 1000)
  await expect(topAddress).toHaveText(lastTop.toString(16).toUpperCase())

  await app.press('Control+Home')
  await expect(topAddress).toHaveText('00000000000')
  await app.page.locator('.thumb').hover()
  await mouse.down()
  await mouse.move(600, 2000)
  await mouse.up()
  await expect(app.rows().last()).toContainText('last')
})

test('selecting by mouse, Shift and keys', async ({ launch, folder }) => {
  const app = await launch(folder.write('file', noise(100_000)))
  const { mouse, keyboard } = app.page
  const cursor = await app.page.locator('.cursor.active').boundingBox()
  const at = (byte, row = 0) => [
    cursor.x + cursor.width * (byte + 0.5),
    cursor.y + cursor.height * (row + 0.5),
  ]

  await expectColour(app, 0, 'selected', false)
  await mouse.click(...at(5))
  await keyboard.down('Shift')
  await mouse.click(...at(2))
  await keyboard.up('Shift')
  await expect(app.status).toContainText('4 bytes selected 0x2 – 0x6')
  await expectColour(app, 0, 'selected')
  await app.press('ArrowRight', 'Shift+ArrowRight', 'Shift+ArrowRight')
  await expect(app.status).toContainText('2 bytes selected 0x6 – 0x8')

  await mouse.move(...at(1))
  await mouse.down()
  await mouse.move(...at(3))
  await expect(app.status).toContainText('3 bytes selected')
  await mouse.move(...at(3, 200))
  await expect(app.status).toContainText('99,999 bytes selected')
  await mouse.up()

  await app.press('Control+a')
  await expect(app.status).toContainText('100,000 bytes selected')
  await app.menu('Edit', 'Select Range…')
  await app.page.getByRole('radio', { name: 'Decimal' }).click()
  await app.page.getByRole('radio', { name: 'Length' }).click()
  await app.page.getByRole('textbox', { name: 'Length' }).fill('1M')
  await expect(app.page.getByRole('dialog')).toContainText('past the end of file, which has 100,000 bytes')
  await app.submit({ Start: '16', Length: '56 * 2' })
  await expect(app.status).toContainText('112 bytes selected 0x10 – 0x80')
})

test('settings and the window size are remembered', async ({ launch, folder }) => {
  const file = folder.write('file', Buffer.alloc(200, Buffer.of(0xc8, 0x89)))
  const app = await launch(file)
  await app.menu('View', 'Encoding', 'Other', 'EBCDIC 037')
  await app.menu('View', 'Addresses', 'Decimal')
  await app.menu('View', 'Theme', 'Dark')
  await app.menu('View', 'Zoom In')
  await app.menu('View', 'Columns', 'Fixed Number…')
  await app.submit({ 'Bytes in a row': '56' })
  await app.resize(1000, 640)
  await Promise.all([app.electron.waitForEvent('close'), app.requestClose()])

  const again = await launch(file)
  await expect(again.rows().nth(1).getByRole('rowheader')).toHaveText('56')
  await expect(again.rows().nth(1).getByRole('gridcell').last()).toHaveText('Hi'.repeat(28))
  await expect(again.page.locator('body')).toHaveCSS('background-color', 'rgb(20, 22, 27)')
  await expect(again.page.locator('.grid')).toHaveCSS('font-size', '14px')
  expect(await again.page.evaluate(() => innerWidth)).toBe(1000)
  const themes = () =>
    again.electron.evaluate(({ Menu }) =>
      Menu.getApplicationMenu()
        .getMenuItemById('View\nTheme')
        .submenu.items.map(({ type, checked }) => `${type} ${checked}`),
    )
  await again.menu('View', 'Theme', 'Light')
  await expect.poll(themes).toEqual(['radio false', 'radio true', 'radio false'])
})
