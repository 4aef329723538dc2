import fs from 'node:fs'
import { AxeBuilder } from '@axe-core/playwright'
import { expect } from '@playwright/test'
import { PANELS } from '#tests/driver'
import { test } from '#tests/window'

const SHEETS = [
  ['Go', 'Go To…'],
  ['Edit', 'Select Range…'],
  ['Edit', 'Select Between Markers…'],
  ['Edit', 'Insert Bytes…'],
  ['Edit', 'Resize…'],
  ['Transform', 'XOR…'],
  ['File', 'Split…'],
  ['File', 'Export…'],
  ['Edit', 'Preferences…'],
  ['View', 'Commands…'],
  ['Help', 'Keyboard Shortcuts'],
]

const keyboardHome = (app) => app.page.locator('[data-keyboard-home]')

/** Gathers what axe finds, in both themes. */
function auditorOf(app) {
  const found = []
  // The builder would load all of axe into the page again, twice for each audit. After the first, it loads nothing.
  let axeSource: string | undefined
  const audit = async (view) => {
    for (const theme of ['light', 'dark']) {
      await app.page.evaluate((name) => (document.documentElement.dataset.theme = name), theme)
      const { violations } = await new AxeBuilder({ page: app.page, axeSource })
        // Every rule runs, but only what fails is described in full.
        .options({ resultTypes: ['violations'] })
        // Electron cannot open the blank page that axe otherwise works in.
        .setLegacyMode()
        .analyze()
      axeSource = ';'
      found.push(
        ...violations.map(
          ({ id, nodes }) =>
            `${view}, ${theme}: ${id} in ${nodes[0].html.slice(0, 150)} ${nodes[0].failureSummary}`,
        ),
      )
    }
  }
  return { audit, found }
}

test('axe finds nothing in any view, and each sheet gives the keyboard back', async ({ launch, folder }) => {
  test.slow()
  const app = await launch()
  const { audit, found } = auditorOf(app)
  await app.resize(900, 600)
  await audit('welcome')
  await app.willOpen(folder.write('a.png', fs.readFileSync('resources/icon.png')))
  await app.menu('File', 'Open…')
  await keyboardHome(app).waitFor()
  await app.press('Shift+ArrowRight', 'Control+F3', 'Control+b', 'Escape')

  for (const title of PANELS) {
    await app.menu('View', title)
    await app.page
      .getByRole('tabpanel', { name: title })
      .locator('[aria-selected], input, select, svg')
      .first()
      .waitFor()
    await expect(app.page.locator('.sidebar .unknown'), 'the panel has its results').toHaveCount(0)
    await audit(title)
  }
  await expect(app.page.getByRole('tablist', { name: 'Panels' }).getByRole('tab')).toHaveText(PANELS)
  await app.menu('View', 'Sidebar')
  for (const trail of SHEETS) {
    await app.menu(...trail)
    await app.page.getByRole('dialog').waitFor()
    await audit(trail.at(-1))
    await app.press('Escape')
    await expect(keyboardHome(app)).toBeFocused()
  }

  await app.menu('View', 'Numbers', 'Decimal')
  await app.press('Control+2', '9', '9', '9')
  await app.page.locator('.draft .invalid').waitFor()
  await audit('a split tab, with a number being typed')
  await app.press('Delete', 'Control+w')
  await app.page.getByRole('alertdialog').waitFor()
  await audit('a question')
  await app.press('Escape')
  await expect(keyboardHome(app)).toBeFocused()
  await app.menu('Help', 'Open Sample Comparison')
  await app.page.getByRole('treeitem').first().click()
  await app.page.locator('.line-pair').first().waitFor()
  await audit('the changes')
  await app.menu('Compare', 'All Differences')
  await app.page.getByRole('option').first().click()
  await audit('all differences')
  expect(found).toEqual([])
})

test('axe finds nothing in what only a browser has', async ({ serve, folder }) => {
  const app = await serve(folder.write('a', 'abc'))
  const { audit, found } = auditorOf(app)
  await keyboardHome(app).waitFor()
  await app.press('F10', 'ArrowDown')
  await app.page.getByRole('menu').waitFor()
  await audit('a menu')
  await app.menu('Open…')
  await app.picker.getByRole('option').click()
  await audit('the picker')
  expect(found).toEqual([])
})

test('the cursor and each difference are announced, and the keyboard reaches a panel', async ({
  launch,
  folder,
}) => {
  const app = await launch(
    '--compare',
    folder.write('a', 'same, then old'),
    folder.write('b', 'same, then new'),
  )
  const spoken = (name) => app.page.getByRole('status', { name, exact: true })
  await expect(app.status).toContainText('1 difference')
  await expect(keyboardHome(app)).toBeFocused()
  await app.press('ArrowRight')
  await expect(spoken('Cursor')).toHaveText('0x1, byte 61, a')
  await app.press('F7')
  await expect(spoken('Difference')).toHaveText('1 of 1 change: changed, 3 bytes at 0xB')

  await app.press('Shift+F6')
  await expect(app.page.getByRole('tab', { name: 'Values' })).toBeFocused()
  await app.press('Shift+F6')
  await expect(keyboardHome(app)).toBeFocused()

  await app.menu('Help', 'Keyboard Shortcuts')
  const inMenus = await app.electron.evaluate(({ Menu }) =>
    Menu.getApplicationMenu()
      .items.flatMap(({ submenu }) => submenu.items)
      .flatMap(({ role, accelerator }) => (role ? [] : (accelerator ?? []))),
  )
  expect(inMenus).toContain('Ctrl+S')
  expect(await app.page.locator('.shortcuts kbd').allTextContents()).toEqual(expect.arrayContaining(inMenus))
})
