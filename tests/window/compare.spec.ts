import { expect } from '@playwright/test'
import { formatHex } from '#shared/text/format'
import { noise, spliced } from '#tests/bytes'
import { expectColour, hexAtCursor, test } from '#tests/window'

const a = noise(200_000)
const b = spliced(spliced(a, 150_000, 150_040), 100, 100, Buffer.from('inserted'))

test('equal bytes line up again after an insertion, in aligned mode alone', async ({ launch, folder }) => {
  const app = await launch('--compare', folder.write('a', a), folder.write('b', b))
  const hexOfRow = (side) => app.rows(side).nth(12).getByRole('gridcell').first().textContent()
  await app.page.getByRole('radio', { name: 'All differences' }).click()
  const totals = app.page.locator('.pill:not(.kind)')
  await expect(totals).toHaveText(['+ 8 bytes added', '− 40 bytes removed'])
  await expect.poll(async () => (await hexOfRow(0)) === (await hexOfRow(1))).toBe(true)
  await expectColour(app, 0, 'line')
  await expectColour(app, 1, 'added')

  // The cursor goes through a gap cell by cell, and keeps its column.
  await app.goTo('0x54')
  await app.press('ArrowDown', 'End', 'Home', 'ArrowDown')
  await expect(app.status).toContainText('Left 0x68Right 0x0The cursor faces 0x70 on the right')

  await app.press('Control+Home', 'F7', 'F7')
  await expect(app.status).toContainText('Left 0x249F0Right 0x249F8')
  await app.press('Shift+F7')
  await expect(app.page.getByRole('toolbar')).toContainText('1 of 2 differences')
  await app.page.getByRole('option').last().click()
  await expectColour(app, 0, 'removed')

  await app.page.getByRole('button', { name: 'Swap' }).click()
  await expect(totals).toHaveText(['+ 40 bytes added', '− 8 bytes removed'])
  await expectColour(app, 1, 'added')
  await app.page.getByRole('radio', { name: 'Same offset' }).click()
  await expect(totals.first()).toContainText('changed')
  await expect.poll(async () => (await hexOfRow(0)) === (await hexOfRow(1))).toBe(false)
  await expect.poll(() => hexAtCursor(app, 4)).toBe(formatHex(a.subarray(150_000, 150_004)))
})

test('one dropped file is compared with the current tab, unsaved edits included', async ({
  launch,
  folder,
}) => {
  const app = await launch(folder.write('a', a))
  await app.selectRange('0', '10')
  await app.press('Delete')
  const drop = await app.drag([folder.write('shorter', a.subarray(16))])
  await expect(app.page.locator('[data-zone=compare]')).toContainText('with a')
  await drop('compare')
  await expect(app.page.getByText('The files are identical.')).toBeVisible()
  await app.press('Control+z')
  await expect(app.status).toContainText('1 difference')
})

test('a long comparison can be scrolled and cancelled', async ({ launchReadingHoles, folder }) => {
  const app = await launchReadingHoles()
  await app.willOpen(
    ...['a', 'b'].map((name) => folder.sparse(name, 2 ** 40, [[2 ** 39, Buffer.from(name)]])),
  )
  await app.menu('File', 'Compare Files…')
  await expect(app.page.getByRole('progressbar')).toBeVisible()
  await app.goTo('512G')
  await expect.poll(() => hexAtCursor(app, 1)).toBe('61')
  await app.page.getByRole('button', { name: 'Cancel: Comparing' }).click()
  await expect(app.page.getByText('The comparison was stopped.')).toBeVisible()
})

test('the empty window offers a sample', async ({ launch }) => {
  const app = await launch()
  await app.page.getByRole('button', { name: 'Try a sample comparison' }).click()
  await expect(app.page.getByRole('tab')).toHaveText('loader-1.4.bin ⇄ loader-1.5.bin')
  await expect(app.page.getByRole('tree', { name: 'Changes' })).toContainText('1.5')
})

test('following a move, folding, merging and saving', async ({ launch, folder }) => {
  const moved = spliced(spliced(a, 150_000, 150_064), 32, 32, a.subarray(150_000, 150_064))
  const app = await launch('--compare', folder.write('a', a), folder.write('b', moved))
  await app.menu('Compare', 'All Differences')
  await expect(app.page.getByRole('option').first()).toContainText('from 0x249F0 on the left')
  await expect(app.page.locator('.pill:not(.kind)')).toHaveText(['↷ 64 bytes moved'])
  await expectColour(app, 1, 'moved')
  await app.page
    .locator('.grid')
    .last()
    .click({ position: { x: 110, y: 4 + 3.5 * 20 } })
  await expect(app.status).toContainText('Left 0x24A00')
  await expectColour(app, 0, 'moved')

  await app.menu('Compare', 'Differences Only')
  await expect(app.rows().filter({ hasText: '00000020' })).toHaveCount(1)
  await expect(app.rows().filter({ hasText: '000249F0' })).toHaveCount(1)

  await app.goTo('0x10000')
  await expect.poll(() => hexAtCursor(app, 2)).toBe(formatHex(a.subarray(0x10000, 0x10002)))
  await app.press('F7')

  await app.menu('Compare', 'Copy to Right')
  await expect(app.status).toContainText('1 difference')
  await app.press('F7', 'Alt+Shift+ArrowRight')
  await expect(app.page.getByText('The files are identical.')).toBeVisible()
  await app.menu('File', 'Save')
  await expect.poll(() => folder.holds('b', a)).toBe(true)
})

test('Align Here pins the two cursors, and two selections can be compared', async ({ launch, folder }) => {
  const record = noise(256)
  const app = await launch(
    '--compare',
    folder.write('a', record),
    folder.write('b', Buffer.concat([record, record])),
  )
  await app.menu('Compare', 'All Differences')
  await expect(app.page.getByRole('option')).toContainText('0x1000x100')
  await app.page.locator('.grid').last().click()
  await app.goTo('0x100')
  await app.menu('Compare', 'Align Here')
  await expect(app.page.getByRole('option')).toContainText('0x00x0')

  await app.selectRange('0', '0x80')
  await app.menu('Compare', 'Mark Selection to Compare')
  await app.selectRange('0x100', '0x180')
  await app.menu('Compare', 'Compare With Marked Selection')
  await expect(app.page.getByRole('tab', { selected: true })).toHaveText('b [0x0–0x80] ⇄ b [0x100–0x180]')
  await expect(app.page.getByText('The files are identical.')).toBeVisible()
})

test('firmware images with the same bytes are not called identical if their addresses differ', async ({
  launch,
  folder,
}) => {
  const left = folder.write('a.hex', ':03100000010203E7\n:0400000500001000E7\n:00000001FF\n')
  const right = folder.write('b.hex', ':03200000010203D7\n:00000001FF\n')
  const app = await launch('--compare', left, right)
  await app.page.getByRole('button', { name: 'Compare the bytes' }).click()
  await expect(app.page.locator('.banner')).toHaveText([
    'The load address differs: 0x1000 on the left, 0x2000 on the right.',
    'The start address differs: 0x1000 on the left, none on the right.',
  ])
  await expect(app.status).toContainText('2 differences')
  await app.menu('Compare', 'Aligned')
  await expect(app.status).toContainText('Only the load address and the start address differ')
})
