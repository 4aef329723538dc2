import fs from 'node:fs'
import { expect } from '@playwright/test'
import { noise } from '#tests/bytes'
import { expectColour, hexAtCursor, test } from '#tests/window'

const hexOf = (app, side = 0) => app.rows(side).first().getByRole('gridcell').first()
const textOf = (app, side = 0) => app.rows(side).first().getByRole('gridcell').last()
const ready = (app) => expect(app.page.locator('[data-keyboard-home]')).toBeFocused()

test('typing in a new file, by every kind of keyboard', async ({ launch, folder }) => {
  const app = await launch()
  const { keyboard } = app.page
  const session = await app.page.context().newCDPSession(app.page)
  await app.menu('File', 'New')
  await ready(app)
  await keyboard.type('4a zz 4')
  await session.send('Input.dispatchKeyEvent', {
    type: 'keyDown',
    key: '2',
    code: 'Numpad2',
    text: '2',
    isKeypad: true,
  })
  await keyboard.type('f')
  await expect(hexOf(app)).toHaveText('4A 42 F0')
  await expectColour(app, 0, 'unsaved')
  await app.press('Control+z')
  await expect(hexOf(app)).toHaveText('')

  await app.press('Control+y', 'Control+End', 'Tab')
  // AltGr reaches a page on Windows as Ctrl and Alt.
  await session.send('Input.dispatchKeyEvent', { type: 'keyDown', key: '@', code: 'KeyQ', modifiers: 3 })
  await keyboard.insertText('@')
  await session.send('Input.imeSetComposition', { text: 'に', selectionStart: 1, selectionEnd: 1 })
  await keyboard.insertText('日')
  await app.press('Home', 'x', 'Insert', 'y', 'z', 'Backspace', 'Enter')
  await expect(app.status).toContainText('Insert')
  await expect(hexOf(app)).toHaveText('78 79 0A 42 F0 40 E6 97 A5')

  await app.willSaveTo(folder.path('new.bin'))
  await app.press('Control+s')
  await expect(app.page.getByRole('tab')).toHaveText('new.bin')
  await expectColour(app, 0, 'unsaved', false)
  expect(folder.read('new.bin').toString('hex')).toBe('78790a42f040e697a5')
})

test('typing on one side of a comparison resolves a difference', async ({ launch, folder }) => {
  const app = await launch(
    '--compare',
    folder.write('a', 'the same text'),
    folder.write('b', 'the SAME text'),
  )
  await app.page.getByRole('option').waitFor()
  await app.page.locator('.grid').last().click()
  await app.press('F7', 'Tab')
  await app.page.keyboard.type('same')
  await expect(app.page.getByText('The files are identical.')).toBeVisible()
})

test('inserting, filling and resizing, at any size', async ({ launch, folder }) => {
  const app = await launch(folder.write('file', '0123'))
  await app.goTo('2')
  await app.menu('Edit', 'Insert Bytes…')
  await app.submit({ Count: '100GB', Pattern: 'AB CD' })
  await expect(app.status).toContainText('100,000,000,004 bytes')
  await app.menu('Edit', 'Fill Selection…')
  await app.page.getByLabel('Kind of Pattern').selectOption('text:')
  await app.submit({ Pattern: 'xy' })
  await app.menu('Edit', 'Resize…')
  await app.submit({ 'New size': '7' })
  await expect(textOf(app)).toHaveText('01xyxyx')
  await app.willOpen(folder.write('other', '!'))
  await app.menu('Edit', 'Insert File…')
  await expect(textOf(app)).toHaveText('01xyxyx!')
})

test('pasting keeps every byte, reads dumps, and offers to paste other text as text', async ({
  launch,
  folder,
}) => {
  const app = await launch(folder.write('file', Buffer.of(0, 0x0d, 0x0a, 0xff)))
  const copyElsewhere = (text) =>
    app.electron.evaluate(({ clipboard }, copied) => clipboard.writeText(copied), text)
  await ready(app)
  await app.press('Tab', 'Control+a', 'Control+x', 'Control+v', 'Control+v', 'Shift+Tab')
  await expect(hexOf(app)).toHaveText('00 0D 0A FF 00 0D 0A FF')

  await copyElsewhere('00000000: 6465 6164                                dead\r\n')
  await app.press('Insert', 'Control+a', 'Control+v')
  await expect(textOf(app)).toHaveText('dead')
  await copyElsewhere(' wood')
  await app.press('Control+v')
  await app.page.getByRole('alert').getByRole('button', { name: 'Paste as Text' }).click()
  await expect(textOf(app)).toHaveText('dead wood')
})

test('after a crash of the page, and then of the whole app, edits and places are back', async ({
  launch,
  folder,
  home,
}) => {
  const app = await launch(folder.write('file', noise(1_000_000)))
  await app.goTo('0x8000')
  await app.page.keyboard.type('c0ffee')
  await app.press('Control+Home')
  await app.selectRange('0x8001', '0x8010')
  // Edits are logged before places are, so a place with this selection vouches for them.
  const sessions = home.path('state/sessions')
  const places = () => fs.readFileSync(`${sessions}/${fs.readdirSync(sessions)[0]}/session.json`, 'utf8')
  await expect(async () =>
    expect(JSON.parse(places()).tabs[0].place.selections[0].anchor).toBe(0x8010),
  ).toPass()

  const reloaded = await app.electron.evaluate(async ({ BrowserWindow }) => {
    const [{ webContents }] = BrowserWindow.getAllWindows()
    const loaded = new Promise((resolve) => webContents.once('did-finish-load', resolve))
    process.kill(webContents.getOSProcessId(), 'SIGKILL')
    await loaded
    return webContents.executeJavaScript(
      `new Promise((resolve) => setInterval(() => document.body.textContent.includes('C0 FF EE') && resolve(true), 50))`,
    )
  })
  expect(reloaded).toBe(true)

  const killed = app.electron.waitForEvent('close')
  app.electron.process().kill('SIGKILL')
  await killed
  const again = await launch()
  await again.page.getByRole('button', { name: 'Restore' }).click()
  await expect.poll(() => hexAtCursor(again, 2)).toBe('FF EE')
  await again.menu('File', 'Save')
  await expect.poll(() => folder.read('file').subarray(0x8000, 0x8003).toString('hex')).toBe('c0ffee')
})

test('Follow End tracks a log, and a change under edits gets a banner', async ({ launch, folder }) => {
  const log = folder.write('log', 'start')
  const app = await launch(log)
  await app.menu('Go', 'Follow End')
  fs.appendFileSync(log, `${'.'.repeat(99_995)}latest`)
  await expect(app.rows().last()).toContainText('latest')

  await app.page.keyboard.type('21')
  await expect(app.page.getByRole('img', { name: 'Unsaved changes' })).toBeVisible()
  folder.write('log', 'rotated')
  await app.page.getByRole('button', { name: 'Reload' }).click()
  await app.page.getByRole('button', { name: 'Discard' }).click()
  await expect(textOf(app)).toHaveText('rotated')
})

test('keys that come faster than they are dealt with still act in order', async ({ launch, folder }) => {
  const app = await launch(folder.write('file', '........'))
  await ready(app)
  const session = await app.page.context().newCDPSession(app.page)
  const burst = (...keys) =>
    Promise.all(
      keys.map((key) => {
        const chord = key.startsWith('^')
          ? { key: key.slice(1), modifiers: 2 }
          : { key, text: key.length === 1 ? key : undefined }
        return session.send('Input.dispatchKeyEvent', { type: 'keyDown', ...chord })
      }),
    )
  await burst('4', '1', '4', '2', 'Tab', 'c', 'd', 'Tab', '4', '5', '^g', '1', '2')
  await expect(app.page.getByRole('textbox', { name: 'Position' })).toHaveValue(/^[12]{2}$/)
  await expect(textOf(app)).toHaveText('ABcdE...')
})

test('keys that are meant for a sheet, a field or a list leave the bytes alone', async ({
  launch,
  folder,
}) => {
  const app = await launch(folder.write('a', 'the first line\n'))
  await expect(app.page.locator('[data-keyboard-home]')).toBeFocused()
  await app.selectRange('4', '+5')
  await app.press('Control+c', 'Control+/')
  await expect(app.page.getByRole('document', { name: 'Keyboard shortcuts' })).toBeFocused()
  await app.press('Delete', 'Control+x', 'Control+Shift+x', 'Escape')
  await expect(app.page.locator('[data-keyboard-home]')).toBeFocused()

  await app.press('Control+b')
  await expect(app.page.getByRole('textbox', { name: 'Name' })).toBeFocused()
  await app.press('Control+Shift+x', 'Control+Shift+v')
  await app.page.getByRole('option').click()
  await app.press('Delete')
  await expect(app.page.getByRole('option')).toHaveCount(0)
  await app.press('Delete', 'Escape', 'Insert')
  await expect(app.page.locator('[data-keyboard-home]')).toBeFocused()
  await expect(app.status).toContainText('Insert')
  await expect(app.status).toContainText('5 bytes selected')
  await expect(app.page.getByRole('button', { name: 'Undo' })).toBeDisabled()

  await app.page.reload()
  await expect(app.status).toContainText('Insert')
})
