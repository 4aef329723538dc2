import fs from 'node:fs'
import { expect } from '@playwright/test'
import { noise, spliced } from '#tests/bytes'
import { rawCode } from '#tests/raw-code'
import { expectColour, test } from '#tests/window'

async function compareFirmware({ launch, folder }) {
  for (const name of ['2.4', '2.5']) fs.mkdirSync(folder.path(name))
  const app = await launch(
    '--compare',
    folder.write('2.4/app', rawCode(false)),
    folder.write('2.5/app', rawCode(true)),
  )
  await app.resize(1366, 768)
  await expect(app.page.getByRole('toolbar').locator('.pill')).toHaveText([
    /^2 changes$/,
    /^\d+ shifted addresses$/,
  ])
  return app
}

test('a comparison opens on its changes, and F7 passes over shifted addresses', async ({
  launch,
  folder,
}) => {
  const app = await compareFirmware({ launch, folder })
  await expect(app.page.getByRole('tab')).toHaveText('2.4/app ⇄ 2.5/app')
  await expect(app.page.locator('.pane-title')).toHaveText(['2.4/app12,800 bytes', '2.5/app12,816 bytes'])

  await app.press('F7', 'F7')
  await expect(app.page.getByRole('toolbar')).toContainText('2 of 2 changes')
  await expect(app.page.getByRole('treeitem', { selected: true })).toContainText('call 0x2bc0 → call 0x2bf0')
  await expect(app.page.locator('.is-changed .text')).toHaveText(['call 0x2bc0', 'call 0x2bf0'])
  await expect(app.status).toContainText('Left 0x2587Right 0x2597')
  await expectColour(app, 0, 'outlined')
  await app.page.getByRole('radio', { name: 'Fields' }).click()
  await expect(app.page.locator('.is-changed')).toContainText(' = ')

  await app.menu('View', 'Disassembly')
  await expect(app.page.getByRole('option', { selected: true }).last()).toContainText('call 0x2bc0')

  await app.page.getByRole('radio', { name: 'All differences' }).click()
  await expect(app.page.getByRole('toolbar')).toContainText(/of \d{2,} differences/)
})

test('a shifted address is underlined, and its tooltip gives both targets', async ({ launch, folder }) => {
  const app = await compareFirmware({ launch, folder })
  const [a, b] = [rawCode(false), rawCode(true)]
  const offset = a.findIndex((byte, index) => byte !== b[index])
  const target = offset + 4 + a.readInt32LE(offset)
  await app.goTo(`0x${offset.toString(16)}`)
  await expectColour(app, 0, 'dotted-shifted')
  await expectColour(app, 0, 'changed', false)

  const { x, y } = await app.page.locator('.cursor.active').boundingBox()
  await app.page.mouse.move(x + 8, y + 8)
  const addresses = [target, target + 16].map((address) => `0x${address.toString(16).toUpperCase()}`)
  await expect(app.page.getByRole('tooltip')).toHaveText(`Shifted address: ${addresses.join(' → ')}`)
})

test('a change can be ignored and brought back, and the report says so', async ({ launch, folder }) => {
  const app = await compareFirmware({ launch, folder })
  const pills = app.page.getByRole('toolbar').locator('.pill')
  await app.page.getByRole('textbox', { name: 'Filter the changes' }).fill('call')
  await app.press('Enter')
  await expect(app.page.getByRole('toolbar')).toContainText('1 of 1 change')
  await app.page.getByRole('button', { name: 'Ignore', exact: true }).click()
  await app.page.getByRole('menuitem', { name: 'This change' }).click()
  await expect(pills).toHaveText(['1 change', /shifted/])
  await expect(app.status).toContainText('1 ignored change')

  await app.willSaveTo(folder.path('report.html'))
  await app.page.getByRole('button', { name: 'Report…' }).click()
  await expect(app.page.getByText('Saved report.html')).toBeVisible()
  expect(String(folder.read('report.html'))).toContain('changed, ignored')

  await app.page.getByRole('button', { name: 'Stop ignoring' }).click()
  await expect(pills).toHaveText(['2 changes', /shifted/])
})

test('each merge button does one thing, and Undo and Save cover both sides', async ({ launch, folder }) => {
  const a = noise(4000)
  const withMarks = (...offsets) =>
    offsets.reduce((bytes, at) => spliced(bytes, at, at + 4, Buffer.from('mark')), a)
  const app = await launch('--compare', folder.write('a', a), folder.write('b', withMarks(100, 200, 300)))
  await app.resize(800, 600)
  const [toLeft, toRight] = ['← Copy to left', 'Copy to right →'].map((text) => app.page.getByText(text))

  await toLeft.click()
  await expect(app.page.getByText('Nothing was copied.')).toBeVisible()
  await expect(app.status).toContainText('Left 0x0Right 0x0')

  await app.press('F7')
  await toLeft.click()
  await expect(app.status).toContainText('2 differences')
  await app.selectRange('0xC0', '0x100')
  await toRight.click()
  await expect(app.status).toContainText('1 difference')
  await app.page.getByRole('button', { name: 'Merge all' }).click()
  await app.page.getByRole('menuitem', { name: 'Copy All to Right' }).click()
  await expect(app.status).toContainText('Identical')

  await app.press('Control+z', 'Control+s')
  await expect
    .poll(() => folder.holds('a', withMarks(100)) && folder.holds('b', withMarks(100, 300)))
    .toBe(true)
})

test('the Disassembly panel follows the cursor, and a call leads to its target', async ({
  launch,
  folder,
}) => {
  const app = await launch(folder.write('app', rawCode(false)))
  await app.menu('View', 'Disassembly')
  await app.page.getByRole('combobox', { name: 'Instruction set' }).selectOption('x86-64')
  await app.page.getByRole('textbox', { name: 'Address of the first byte' }).fill('0x10000')
  await app.goTo('0x2588')
  const current = app.page
    .getByRole('listbox', { name: 'Instructions' })
    .getByRole('option', { selected: true })
  await expect(current).toHaveText('12586call 0x12bc0')
  await current.dblclick()
  await expect(current).toHaveText('12BC0push rbp')
  await app.press('ArrowDown')
  await expect(app.status).toContainText('5 bytes selected')
})
