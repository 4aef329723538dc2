type Press = Pick<KeyboardEvent, 'key' | 'code' | 'ctrlKey' | 'metaKey' | 'altKey' | 'shiftKey'>

const KEY_NAMES: Partial<Record<string, string>> = { '+': 'Plus', ' ': 'Space' }

/** A key press, spelled as the command table spells shortcuts. */
export function chordOf({ key, code, ctrlKey, metaKey, altKey, shiftKey }: Press): string {
  // On a layout without Latin letters, shortcuts go by the key's place.
  const isForeign = key.length === 1 && key > '\x7f' && /^(Key|Digit)/.test(code) && !altKey
  const name = isForeign ? code.slice(-1) : (KEY_NAMES[key] ?? key.replace(/^Arrow/, ''))
  const modifiers = [metaKey && 'Cmd', ctrlKey && 'Ctrl', altKey && 'Alt', shiftKey && 'Shift']
  return [...modifiers, name.length === 1 ? name.toUpperCase() : name].filter(Boolean).join('+')
}
