// Remakes the pictures in docs/images, from the real window.
import { spawnSync } from 'node:child_process'
import fs from 'node:fs'
import { App } from '#tests/app'
import { Folder } from '#tests/folder'
import { buildVersions } from '#tests/program-versions'
import { ensureDisplay } from './display'

ensureDisplay()
const home = new Folder()
const app = await App.launch(home.root, ['resources/samples/loader-1.5.bin'])
const shoot = async (name: string): Promise<void> => {
  await app.page.waitForTimeout(500)
  await app.page.screenshot({ path: `docs/images/${name}.png` })
}

/** Needs clang and lld. */
function buildTwoVersions(): string[] {
  const execute = (
    command: string,
    words: string[],
  ): { status: number | null; output: string; error: string } => {
    const { status, stdout, stderr } = spawnSync(command, words, { cwd: home.root, encoding: 'utf8' })
    return { status, output: stdout, error: stderr }
  }
  const { old, edited } = buildVersions({ execute, folder: home }, 'ELF, x86-64', 1)
  for (const version of ['2.4', '2.5']) fs.mkdirSync(home.path(version))
  return [home.write('2.4/controller', old), home.write('2.5/controller', edited)]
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
await app.willOpen(...buildTwoVersions())
await app.menu('File', 'Compare Files…')
await app.page.getByRole('treeitem', { name: 'call step50' }).click()
await app.page.locator('.is-changed').waitFor()
await shoot('compare')
await app.exit()
home.remove()
