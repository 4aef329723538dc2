import { expect, test } from 'vitest'
import { startSession } from '#tests/session'

const range = { start: 0, end: 2 }

test('nothing edits a locked document, or writes over its file', async () => {
  const { api, compare, folder, merge, settled, shown, user, open } = startSession()
  folder.write('a', 'hello')
  folder.write('b', 'jello')
  const [pane, other] = await compare('a', 'b')
  api.remove({ pane, range: { start: 4, end: 5 } })
  user.destination = folder.path('patch')
  await api.savePatch({ tab: pane.tab })
  await settled(pane)
  api.setLock({ pane, isLocked: true })
  user.files = [folder.path('patch')]
  user.destination = folder.path('a')
  user.answers.push('Replace', 'Replace')

  const attempts = [
    () => api.type({ pane, range, keystroke: { kind: 'text', text: 'x', isInsert: false, continues: true } }),
    () => api.fill({ pane, range, pattern: Buffer.of(0), length: 2 }),
    () => api.cut({ pane, range, column: 'hex' }),
    () => api.crop({ pane, range }),
    () => api.undo({ pane }),
    () => merge(pane, 0),
    () => api.mergeAll({ pane }),
    () => api.applyPatch({ pane }),
    () => api.extract({ pane: other, range }),
    () => api.saveAs({ pane: other }),
    () => api.savePatch({ tab: pane.tab }),
  ]
  for (const attempt of attempts)
    await expect(async () => attempt(), String(attempt)).rejects.toThrow(/locked|made from/)
  expect([String(await shown(await open('a'))), String(folder.read('a'))]).toEqual(['hell', 'hello'])
})

test('Save All saves each edited file, and a closed tab comes back in its place, still locked', async () => {
  const { api, folder, open, workspace } = startSession()
  const panes = [await open('a', 'one'), await open('b', 'two'), await open('c', 'three')]
  for (const pane of [panes[0], panes[2]]) api.remove({ pane, range })
  await api.saveAll()
  expect(['a', 'b', 'c'].map((name) => String(folder.read(name)))).toEqual(['e', 'two', 'ree'])

  api.setLock({ pane: panes[1], isLocked: true })
  await api.closeTab({ tab: panes[1].tab })
  await api.reopenClosedTab()
  expect(workspace.state.tabs.map(({ documents: [{ name, isLocked }] }) => [name, isLocked])).toEqual([
    ['a', false],
    ['b', true],
    ['c', false],
  ])
  expect(workspace.state.canReopenTab).toBe(false)
})
