// Remakes the pictures in docs/images, from the real window.
import { App } from '#tests/app'
import { Folder } from '#tests/folder'
import { ensureDisplay } from './display'

ensureDisplay()
const home = new Folder()
const app = await App.launch(home.root, ['resources/samples/loader-1.5.bin'])
const shoot = async (name: string): Promise<void> => {
  await app.page.waitForTimeout(500)
  await app.page.screenshot({ path: `docs/images/${name}.png` })
}

await app.resize(1280, 800)
await app.menu('View', 'Theme', 'Light')
await app.menu('View', 'Values')
await app.selectRange('0xEE', '0x110')
await shoot('file')

await app.menu('View', 'Theme', 'Dark')
await app.willOpen('/bin/ls')
await app.menu('File', 'Open…')
await app.menu('View', 'Structure')
await app.page.getByRole('tree').waitFor()
await app.goTo('0x18')
await shoot('structure')

await app.menu('View', 'Sidebar')
await app.menu('File', 'Close Tab')
await app.menu('Help', 'Open Sample Comparison')
await app.page.getByRole('treeitem').first().click()
await shoot('compare')
await app.exit()
home.remove()
