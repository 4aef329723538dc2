import { once } from 'node:events'
import fs from 'node:fs'
import net from 'node:net'
import { expect } from '@playwright/test'
import { BrowserApp, hasChromium } from '#tests/browser'
import { noise } from '#tests/bytes'
import { hexAtCursor, test } from '#tests/window'

test('with no display, the sample is one click away', async ({ home, folder }) => {
  test.skip(!hasChromium())
  const app = await BrowserApp.launch(home.root, folder.root, [], { DISPLAY: '', WAYLAND_DISPLAY: '' })
  await app.page.getByRole('button', { name: 'Try a sample comparison' }).click()
  await expect(app.page.getByRole('treeitem').first()).toContainText('~')
  await app.exit()
  expect(app.errors).toEqual([])
})

test('the picker browses the served folder, and no further', async ({ serve, folder, home }) => {
  fs.mkdirSync(folder.path('dumps'))
  folder.write('dumps/boot.img', 'boot')
  folder.write('dumps/data.img', 'data')
  fs.symlinkSync(home.write('secret', 'x'), folder.path('way-out'))
  const app = await serve()
  const entries = app.picker.getByRole('option')

  await app.press('Control+o')
  await expect(entries).toHaveText(['dumps'])
  await app.picker.getByRole('combobox').fill('way-out')
  await app.press('Enter')
  await expect(app.picker).toContainText('outside the folder that is served')

  await app.picker.getByRole('combobox').fill('')
  await entries.dblclick()
  await expect(entries).toHaveText(['boot.img4 bytes', 'data.img4 bytes'])
  await app.page.keyboard.type('DAT')
  await expect(entries).toHaveCount(1)
  await app.press('ArrowDown', 'Enter')
  await expect.poll(() => hexAtCursor(app, 4)).toBe('64 61 74 61')

  await app.menu('File', 'Save As…')
  await app.picker.getByRole('combobox').fill('boot.img')
  await app.press('Enter')
  await app.page.getByRole('button', { name: 'Choose Another' }).click()
  await app.picker.getByRole('combobox').fill('../copy')
  await app.press('Enter')
  await expect(app.page.getByRole('tab')).toHaveText('copy')
  expect(['copy', 'dumps/boot.img'].map((name) => folder.read(name).toString())).toEqual(['data', 'boot'])

  await app.press('Alt+w')
  await app.menu('File', 'Open Recent', folder.path('dumps/data.img'))
  await expect(app.page.getByRole('tab')).toHaveText('data.img')
})

test('copy and paste by keyboard need no permission', async ({ serve, folder }) => {
  const app = await serve(folder.write('a', 'abcd'))
  await app.selectRange('0', '2')
  await app.press('Control+x')
  await expect.poll(() => hexAtCursor(app, 2)).toBe('63 64')
  await app.press('Control+End', 'Control+v', 'Control+Home')
  await expect.poll(() => hexAtCursor(app, 4)).toBe('63 64 61 62')

  await app.press('Control+g')
  await expect(app.page.getByRole('textbox', { name: 'Position' })).toBeFocused()
  await app.press('Control+v')
  await expect(app.page.getByRole('textbox', { name: 'Position' })).toHaveValue('61 62')
})

test('reloading, another page and a restart each lose no edit', async ({ serve, folder }) => {
  const app = await serve(folder.write('a', noise(5000)))
  await app.goTo('0x1000')
  await app.page.keyboard.type('c0ffee')
  await app.goTo('0x1000')
  await expect.poll(() => hexAtCursor(app, 3)).toBe('C0 FF EE')

  const other = await app.page.context().newPage()
  await other.goto(app.server.url.href)
  await expect(other.getByRole('img', { name: 'Unsaved changes' })).toBeVisible()
  await app.page.getByRole('button', { name: 'Use it here' }).click()
  await expect(other.getByRole('alert')).toContainText('open in another page')
  await app.goTo('0x1000')
  await expect.poll(() => hexAtCursor(app, 3)).toBe('C0 FF EE')

  await app.server.stop()
  await expect(app.page.getByRole('alert')).toContainText('has stopped')
  expect(app.server.log()).toContain('offered again')
  const again = await serve()
  await again.page.getByRole('button', { name: 'Restore' }).click()
  await again.goTo('0x1000')
  await expect.poll(() => hexAtCursor(again, 3)).toBe('C0 FF EE')
})

test('a reload keeps the cursor, its column, the typing mode and a filter', async ({ serve, folder }) => {
  const app = await serve(folder.write('a', 'one string\0another'))
  const filter = app.page.getByRole('textbox', { name: 'Filter' })
  await app.menu('View', 'Strings')
  await filter.fill('other')
  await app.goTo('0')
  await app.press('Tab', 'Insert', 'z', 'z')
  await expect(app.status).toContainText('0x2')
  await app.page.reload()
  await expect(filter).toHaveValue('other')
  await expect(app.page.getByRole('textbox', { name: 'Type text' })).toBeFocused()
  await app.press('f', 'a', 'Control+s')
  await expect.poll(() => String(folder.read('a'))).toBe('zzfaone string\0another')
})

test('through a tunnel that keeps dropping, each key is typed once', async ({ serve, folder }) => {
  const app = await serve(folder.write('a', ''))
  const sockets = new Set<net.Socket>()
  const tunnel = net.createServer((near) => {
    const far = net.connect(Number(app.server.url.port), '127.0.0.1')
    for (const socket of [near, far]) sockets.add(socket.on('error', () => {}))
    near.pipe(far).pipe(near)
  })
  await once(tunnel.listen(0, '127.0.0.1'), 'listening')
  await app.page.goto(`http://localhost:${tunnel.address()['port']}${app.server.url.pathname}`)
  await expect(app.page.locator('[data-keyboard-home]')).toBeFocused()

  const typed = noise(24)
  for (let start = 0; start < typed.length; start += 6) {
    await app.page.keyboard.type(typed.toString('hex', start, start + 3))
    for (const socket of sockets) socket.destroy()
    await app.page.keyboard.type(typed.toString('hex', start + 3, start + 6))
    await expect(app.status).toContainText(`${start + 6} bytes`)
  }
  await app.press('Control+s')
  await expect.poll(() => folder.holds('a', typed)).toBe(true)
  tunnel.close()
})
