import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { expect } from '@playwright/test'
import { ROOT } from '#tests/app'
import { noise } from '#tests/bytes'
import { test } from '#tests/window'

test('names show as typed, an empty file opens, and what cannot open says why', async ({
  launch,
  folder,
}) => {
  const names = ['a  b "c" <b>&amp;.bin', '固件 прошивка.asar']
  const app = await launch()
  const drop = await app.drag([folder.write(names[0], 'x'), folder.root, folder.write(names[1], '')])
  await drop()
  await expect.poll(() => app.page.getByRole('tab').allTextContents()).toEqual(names)
  await expect(app.status).toContainText('0 bytes')
  await expect(app.page.getByRole('alert')).toContainText('it is a folder')

  await app.press('Control+w')
  await expect(app.page.getByRole('tab')).toHaveCount(1)
  await app.press('Control+w')
  await app.menu('File', 'Open Recent', folder.path(names[0]))
  await expect(app.page.getByRole('tab')).toHaveText(names[0])
  await app.willOpen(folder.path('missing'))
  await app.menu('File', 'Open…')
  await expect(app.page.getByRole('alert').last()).toContainText('there is no such file')
})

test('a second launch opens its file in the running window, and each tab keeps its place', async ({
  launch,
  folder,
  home,
}) => {
  const app = await launch(folder.write('first', noise(1_000_000)))
  await app.goTo('0x8000')
  await expect(app.page.locator('.cursor.active')).toBeVisible()
  await expect(app.rows().first().getByRole('rowheader')).not.toHaveText('00000000')
  const top = await app.rows().first().textContent()

  folder.write('мой файл', 'second')
  const env = { ...process.env, HEXWRIGHT_HOME: home.root }
  const second = spawn(process.execPath, [`${ROOT}/out/cli/hexwright.js`, 'мой файл'], {
    cwd: folder.root,
    env,
    stdio: 'ignore',
  })
  expect(await once(second, 'exit')).toEqual([0, null])
  await expect(app.page.getByRole('tab', { selected: true })).toHaveText('мой файл')
  await app.page.getByRole('tab', { name: 'first' }).click()
  await expect(app.rows().first()).toHaveText(top)
  await expect(app.status).toContainText('0x8000')
})

test('the context menu, toolbar, shortcuts and palette all edit, and closing asks first', async ({
  launch,
  folder,
}) => {
  const app = await launch(folder.write('file', '0123456789'))
  const text = app.rows().first().getByRole('gridcell').last()
  await app.selectRange('0', '2')
  await app.page.locator('.cursor.active').click({ button: 'right', force: true })
  await app.page.getByRole('menuitem', { name: 'Cut' }).click()
  await expect(text).toHaveText('23456789')
  expect(await app.electron.evaluate(({ clipboard }) => clipboard.readText())).toBe('30 31')

  await app.press('Control+End', 'Control+v', 'Control+Home', 'Delete')
  await expect(text).toHaveText('345678901')
  await app.page.getByRole('toolbar').getByRole('button', { name: 'Undo' }).click()
  await expect(text).toHaveText('2345678901')

  await app.selectRange('1', '-1')
  await app.press('Control+Shift+p')
  await app.page.getByRole('combobox').fill('crop')
  await app.press('Enter')
  await expect(text).toHaveText('34567890')

  // Undo in a text field, from the keyboard or from the menu, is not for the file.
  await app.press('Control+g')
  await expect(app.page.getByRole('textbox', { name: 'Position' })).toBeFocused()
  await app.press('Control+z')
  await app.menu('Edit', 'Undo')
  await app.submit({ Position: '3' })
  await expect(app.status).toContainText('0x3')
  await expect(text).toHaveText('34567890')

  await app.requestClose()
  await app.page.getByRole('button', { name: 'Cancel' }).click()
  await expect(app.page.getByRole('alertdialog')).toHaveCount(0)
  await app.requestClose()
  await Promise.all([
    app.electron.waitForEvent('close'),
    app.page
      .getByRole('alertdialog')
      .getByRole('button', { name: 'Save', exact: true })
      .click()
      .catch(() => {}),
  ])
  expect(folder.read('file').toString()).toBe('34567890')
})

test('a long save shows progress, and cancelling it leaves the file and the edit', async ({
  launchReadingHoles,
  folder,
}) => {
  const app = await launchReadingHoles(folder.sparse('huge', 2 ** 40))
  await expect(app.page.locator('.grid')).toBeVisible()
  await app.press('Delete', 'Control+s')
  await expect(app.page.getByRole('progressbar', { name: 'Saving huge' })).toBeVisible()
  await app.page.getByRole('button', { name: 'Cancel: Saving huge' }).click()
  await expect(app.page.getByRole('progressbar')).toHaveCount(0)
  await expect(app.page.getByRole('img', { name: 'Unsaved changes' })).toBeVisible()
  expect(folder.list()).toEqual(['huge'])
})

test('the log shows an error that no one was told about, without its message', async ({ launch }) => {
  const app = await launch()
  const log = app.page.getByRole('document', { name: 'Log' })
  await app.menu('Help', 'Show Log')
  await expect(log).toHaveText('Nothing has been logged.')
  await app.press('Escape')

  await app.page.evaluate(() =>
    dispatchEvent(new ErrorEvent('error', { error: new RangeError('secret bytes') })),
  )
  await app.menu('Help', 'Show Log')
  await expect(log).toContainText('Could not run the page: RangeError')
  await expect(log).not.toContainText('secret')
})
