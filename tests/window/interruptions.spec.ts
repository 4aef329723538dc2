// What happens when the user, another program or the system steps in while the window is at work.
import { once } from 'node:events'
import fs from 'node:fs'
import { expect } from '@playwright/test'
import { test } from '#tests/window'

test('Replace All acts on the tab that it was clicked in, however long it has to wait', async ({
  launchReadingHoles,
  folder,
}) => {
  // The first step is stuck on this file's only hit, which is a long way off.
  const size = 2 ** 40
  const slow = folder.sparse('slow', size, [[size - 4, Buffer.from('abcd')]])
  const app = await launchReadingHoles(folder.write('other', 'abcd'), slow)
  const field = (name) => app.page.getByRole('textbox', { name, exact: true })
  await expect(app.page.getByRole('tab', { selected: true })).toHaveText('slow')
  await app.menu('Search', 'Replace…')
  await field('Replace with').fill('21')
  await field('Find').fill('61 62')
  await field('Find').press('Enter')
  await app.page.getByRole('button', { name: 'Replace all' }).click()
  await app.page.getByRole('tab', { name: 'other' }).click()

  // Closing the slow tab ends its step, which lets those behind it go on.
  await app.page.getByRole('tab', { name: 'slow' }).click({ button: 'middle' })
  await expect(app.page.getByRole('tab', { name: 'slow' })).toHaveCount(0)
  await app.menu('Search', 'Find Next')
  await expect(app.page.getByRole('status', { name: 'Hits' })).toHaveText('1 of 1 hit')
  await expect(app.page.getByRole('img', { name: 'Unsaved changes' })).toHaveCount(0)
})

test('a signal ends the window at a question, and the next start offers the edits', async ({
  launch,
  folder,
}) => {
  const file = folder.write('file', '0123456789')
  fs.linkSync(file, folder.path('twin'))
  const app = await launch(file)
  await app.selectRange('0', '2')
  await app.menu('Edit', 'Delete')
  await app.menu('File', 'Save')
  await expect(app.page.getByRole('alertdialog')).toContainText('Break the hard links')

  const child = app.electron.process()
  const ended = once(child, 'exit')
  child.kill('SIGTERM')
  expect([await ended, String(folder.read('file'))]).toEqual([[0, null], '0123456789'])
  await expect((await launch()).page.getByRole('alertdialog')).toContainText('Restore your unsaved edits?')
})
