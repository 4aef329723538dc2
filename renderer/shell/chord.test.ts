import { expect, test } from 'vitest'
import { COMMAND_IDS, keysOf } from '#shared/commands'
import { chordOf } from './chord'

test.each([
  [{ key: 'z', code: 'KeyY', ctrlKey: true }, 'Ctrl+Z'],
  [{ key: 'я', code: 'KeyZ', ctrlKey: true }, 'Ctrl+Z'],
  [{ key: 'P', code: 'KeyP', metaKey: true, shiftKey: true }, 'Cmd+Shift+P'],
  [{ key: 'ArrowLeft', code: 'ArrowLeft', altKey: true }, 'Alt+Left'],
  [{ key: '+', code: 'NumpadAdd', ctrlKey: true }, 'Ctrl+Plus'],
])('%j is %s', (press, chord) => expect(chordOf(press)).toBe(chord))

test.each([false, true])('no two commands share a shortcut (macOS: %s)', (isMac) => {
  const chords = COMMAND_IDS.flatMap((id) => keysOf(id, isMac))
  expect(new Set(chords).size).toBe(chords.length)
})
