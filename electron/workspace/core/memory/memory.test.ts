import fs from 'node:fs'
import path from 'node:path'
import { beforeEach, expect, onTestFinished, test, vi } from 'vitest'
import { Folder } from '#tests/folder'
import { startSession } from '#tests/session'

const MAIN = { paths: [], isComparison: false, isReadOnly: false, isAlone: false }
const WORDS = { size: 4, isBigEndian: true, notation: 'signed' }
const cursorAt = (offset) => ({ anchor: offset, head: offset })
const POSITION = { top: 16, side: 0, column: 'text', selections: [cursorAt(20), cursorAt(0)] }

let folder
beforeEach(() => {
  folder = new Folder()
  vi.stubEnv('HEXWRIGHT_HOME', folder.path('home'))
  onTestFinished(() => void vi.unstubAllEnvs())
})

async function start(launch = {}) {
  const session = startSession(folder)
  await session.workspace.load()
  await session.workspace.start({ ...MAIN, ...launch })
  return session
}

const tabsOf = ({ workspace }) =>
  workspace.state.tabs.map(({ kind, documents }) => `${kind} ${documents.map(({ name }) => name).join()}`)

/** Leaves the tabs a, a ⇄ b and c, with the last one active. */
async function leaveTabs() {
  const session = await start()
  const pane = await session.open('a', 'a'.repeat(99))
  session.api.storeViewPosition({ tab: pane.tab, position: POSITION })
  session.api.setLock({ pane, isLocked: true })
  folder.write('b', 'b')
  const [left] = await session.compare('a', 'b')
  session.api.compareIn({ tab: left.tab, mode: 'same-offset' })
  await session.open('c', 'c')
  await session.workspace.close()
}

test('a start with no file brings back the last tabs, and loads each when it is shown', async () => {
  await leaveTabs()
  const session = await start()
  const { api, workspace } = session
  await expect.poll(() => tabsOf(session)).toEqual(['unloaded a', 'unloaded a,b', 'file c'])
  expect(workspace.services.tabs.files).toHaveLength(1)

  await session.open('a')
  expect(workspace.state.viewPositions[workspace.state.activeTab]).toEqual(POSITION)
  api.activateTab({ tab: workspace.state.tabs[1].id })
  await expect.poll(() => tabsOf(session)).toEqual(['file a', 'comparison a,b', 'file c'])
  expect(workspace.state.tabs[1]).toMatchObject({ id: workspace.state.activeTab, mode: 'same-offset' })
})

test('a tab that was never shown is kept for the next start, with its lock', async () => {
  await leaveTabs()
  await (await start()).workspace.close()
  const session = await start()
  session.api.activateTab({ tab: session.workspace.state.tabs[0].id })
  await expect.poll(() => tabsOf(session)[0]).toBe('file a')
  expect(session.workspace.state.tabs[0].documents[0].isLocked).toBe(true)
})

test('files that have gone are named, and the other tabs open', async () => {
  await leaveTabs()
  for (const name of ['b', 'c']) fs.rmSync(folder.path(name))
  const session = await start()
  await expect.poll(() => tabsOf(session)).toEqual(['file a'])
  await expect.poll(() => session.notices().join()).toContain(folder.path('b'))
  expect(session.notices().join()).toContain(folder.path('c'))
})

test('a window that runs alone, or one with the setting off, restores nothing', async () => {
  await leaveTabs()
  const alone = await start({ isAlone: true })
  expect(tabsOf(alone)).toEqual([])
  await alone.workspace.close()
  const main = await start()
  expect(tabsOf(main)).toHaveLength(3)
  main.api.changeSettings({ changes: { restoresTabs: false } })
  await main.workspace.close()
  expect(tabsOf(await start())).toEqual([])
})

test('a file remembers its cursor, encoding, grouping, base and template, and takes them to Save As', async () => {
  const first = await start()
  const pane = await first.open('a', '\x01'.repeat(99))
  first.user.files = [folder.write('game.tbl', '01=th\n')]
  await first.api.chooseTable({ panes: [pane] })
  first.user.files = [folder.write('mine.ksy', 'meta: {id: mine}\nseq: [{id: first, type: u1}]\n')]
  await first.api.chooseTemplate({ tab: pane.tab })
  first.api.setGrouping({ panes: [pane], grouping: WORDS })
  first.api.setBase({ panes: [pane], base: 0x8000 })
  first.api.storeViewPosition({ tab: pane.tab, position: POSITION })
  first.user.destination = folder.path('copy')
  await first.api.saveAs({ pane })
  await first.workspace.close()

  const second = await start({ isAlone: true })
  const again = await second.open('copy')
  const { panes } = await second.api.readCells({ tab: again.tab, cells: { start: 0, end: 1 } })
  expect(panes[0].glyphs).toBe('th\n')
  expect(second.documentOf(again)).toMatchObject({
    grouping: WORDS,
    base: 0x8000,
    encoding: { hasWideBytes: true },
  })
  expect(second.workspace.state.viewPositions[again.tab]).toEqual(POSITION)
  await second.api.fieldAt({ pane: again, offset: 0 })
  expect(second.featureState('structure', again).template.id).toBe(folder.path('mine.ksy'))
})

test('format 1 opens, and a note that cannot be used costs only itself', async () => {
  const file = folder.write('a', 'abc')
  const notes = { base: 4096, grouping: { size: 16 }, encoding: folder.path('gone.tbl') }
  const store = (name, value) => {
    fs.mkdirSync(folder.path('home/state'), { recursive: true })
    fs.writeFileSync(path.join(folder.path('home/state'), name), JSON.stringify({ version: 1, ...value }))
  }
  store('files.json', { files: [{ path: file, notes }] })
  store('tabs.json', { tabs: [{ paths: [file], areLocked: [false], position: 'later', isActive: true }] })
  const session = await start()
  await expect.poll(() => session.notices().join()).toContain('gone.tbl')
  await expect
    .poll(() => session.workspace.state.tabs[0].documents[0])
    .toMatchObject({ base: 4096, grouping: { size: 1 }, encoding: { name: 'utf-8' } })
})

test('a start with a file leaves the last tabs to Reopen Closed Tab', async () => {
  await leaveTabs()
  const session = await start({ paths: [folder.write('d', 'd')] })
  await expect.poll(() => tabsOf(session)).toEqual(['file d'])
  await session.api.reopenClosedTab()
  expect(tabsOf(session)).toEqual(['file a', 'file d'])
})
