import fs from 'node:fs'
import { expect } from '@playwright/test'
import { formatHex } from '#shared/text/format'
import { spliced } from '#tests/bytes'
import { hexAtCursor, test } from '#tests/window'

async function mainJob(app, folder, dotsAfterSaving) {
  const [old, other] = [fs.readFileSync('/bin/ls'), fs.readFileSync('/bin/cp')]
  const drop = await app.drag([folder.write('ls', old), folder.write('cp', other)])
  await drop('compare')
  await expect(app.page.getByRole('tab')).toHaveText('ls ⇄ cp')

  await app.menu('Compare', 'Next Difference')
  const first = old.findIndex((byte, offset) => byte !== other[offset])
  await expect(app.status).toContainText(`Left 0x${first.toString(16).toUpperCase()}`)
  await expect(app.page.getByRole('toolbar')).toContainText('1 of')
  await expect.poll(() => hexAtCursor(app, 4)).toBe(formatHex(old.subarray(first, first + 4)))

  const cut = spliced(old, 0x1000, 0x3456)
  const expectAtCut = (bytes) =>
    expect.poll(() => hexAtCursor(app, 8)).toBe(formatHex(bytes.subarray(0x1000, 0x1008)))
  await app.selectRange('0x1000', '0x3456')
  await app.menu('Edit', 'Cut')
  await expectAtCut(cut)
  await app.menu('Edit', 'Undo')
  await expectAtCut(old)
  await app.menu('Edit', 'Redo')
  await expectAtCut(cut)
  expect(folder.holds('ls', old)).toBe(true)

  // In a browser, a dropped file has no path, so saving asks for one, and the other file and its tab stay unsaved.
  await app.willSaveTo(folder.path('ls'))
  await app.menu('File', 'Save')
  await expect(app.page.locator('.pane-title').first().getByLabel('Unsaved changes')).toHaveCount(0)
  await expect(app.page.getByLabel('Unsaved changes')).toHaveCount(dotsAfterSaving)
  expect(folder.holds('ls', cut)).toBe(true)

  await app.page.locator('.grid').last().click()
  await app.selectRange('0x2001', 'end - 5')
  await app.willSaveTo(folder.path('part'))
  await app.menu('File', 'Extract Selection…')
  await expect(app.page.locator('.notice').last()).toContainText('Extracted')
  expect(folder.holds('part', other.subarray(0x2001, -5))).toBe(true)
  expect([folder.holds('cp', other), folder.list()]).toEqual([true, ['cp', 'ls', 'part']])
}

const TITLE = 'drop two programs, step to a difference, cut, undo, redo, save and extract'
test(`${TITLE}, on the desktop`, async ({ launch, folder }) => mainJob(await launch(), folder, 0))
test(`${TITLE}, in Chromium`, async ({ serve, folder }) => mainJob(await serve(), folder, 2))
