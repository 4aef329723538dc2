import { expect, test } from 'vitest'
import { boundKeysOf, commandsByChord, problemWithChord, winnersOf } from './bindings'

const LINUX = { isMac: false, isBrowser: false }
const save = { title: 'Save', keys: ['Mod+S'] }
const find = { title: 'Find', keys: ['Mod+F', 'F3'] }

test('a rebinding takes the place of all the usual keys, and wins a conflict', () => {
  const byChord = commandsByChord([save, find], { Find: ['Ctrl+S'] }, LINUX)
  expect([...byChord]).toEqual([['Ctrl+S', [find, save]]])
  expect(winnersOf(byChord.get('Ctrl+S'))).toEqual([find])
})

test.each(['A', 'Shift+A', 'Left', 'Ctrl+Home', 'Ctrl+Dead', 'Enter'])(
  '%s is no shortcut, even in a settings file',
  (chord) => {
    expect(problemWithChord(chord)).toContain(chord)
    expect(boundKeysOf(save, { Save: [chord, 'F9'] }, LINUX)).toEqual(['F9'])
  },
)
