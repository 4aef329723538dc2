import { expect, test, vi } from 'vitest'
import { commandsIn, keysOf } from '../core/commands/command'
import { menuBar } from '../core/commands/menu-bar'
import { registerCoreCommands } from './core-commands'
import { activateFeatures } from './features'

vi.hoisted(() => {
  vi.stubGlobal('sessionStorage', { getItem: () => null, setItem() {} })
  vi.stubGlobal('matchMedia', () => ({}))
})
vi.mock('../core/bridge/connection', () => ({
  api: {},
  bridge: {},
  clientOf: () => ({ listTransforms: async () => [] }),
}))
vi.mock('../core/commands/context', () => ({}))

registerCoreCommands()
await activateFeatures()

test.each([
  { isMac: false, isBrowser: false },
  { isMac: false, isBrowser: true },
  { isMac: true, isBrowser: false },
  { isMac: true, isBrowser: true },
])('no two commands share a shortcut: %j', (platform) => {
  const commands = commandsIn(menuBar.items)
  const chordsOf = (own) => own.flatMap((command) => keysOf(command, platform))
  const shared = new Set(chordsOf(commands.filter(({ sharesKeys }) => sharesKeys)))
  const chords = [...chordsOf(commands.filter(({ sharesKeys }) => !sharesKeys)), ...shared]
  expect(chords).toContain(platform.isMac ? 'Cmd+S' : 'Ctrl+S')
  expect(chords.filter((chord, index) => chords.indexOf(chord) !== index)).toEqual([])
})

test('a title tells each command from its neighbours, and a full title from all', () => {
  const expectDistinct = (titles) => expect(titles).toEqual([...new Set(titles)])
  const check = (items) => {
    expectDistinct(items.map(({ title }) => title))
    for (const item of items) if (item.groups) check(item.groups().flat())
  }
  check(menuBar.items)
  expectDistinct(commandsIn(menuBar.items).map(({ title, fullTitle = title }) => fullTitle))
})
