import type { KeyboardEvent } from 'react'
import { clamp, lengthOf } from '#shared/range'
import { bridge } from '../workspace/connection'
import { cellOf, select } from './navigation'
import { inTurn } from './turns'
import { backspace, typeText } from '../edit/typing'
import { cursorAt, cursorOf } from './selection'
import { changeView, type Focus, setSelection } from './view'
import { useViewport } from './viewport'

interface Stance {
  readonly offset: number
  readonly size: number
  readonly column: number
  readonly columns: number
  readonly rows: number
  readonly isExtending: boolean
}

/** Moves by whole rows, keeping the column for as long as there are rows to go to. */
function byRows({ offset, size, columns, column }: Stance, rows: number): number {
  const target = offset + rows * columns
  if (target < 0) return offset % columns
  const isOnLastRow = size < offset - column + columns
  return target > size && isOnLastRow ? offset : target
}

/** Where each key takes the cursor. `Mod+` is Ctrl or Cmd. */
const MOTIONS: Partial<Record<string, (stance: Stance) => number>> = {
  ArrowLeft: ({ offset }) => offset - 1,
  ArrowRight: ({ offset }) => offset + 1,
  ArrowUp: (stance) => byRows(stance, -1),
  ArrowDown: (stance) => byRows(stance, 1),
  PageUp: (stance) => byRows(stance, -stance.rows),
  PageDown: (stance) => byRows(stance, stance.rows),
  Home: ({ offset, column }) => offset - column,
  End: ({ offset, column, columns, isExtending }) => offset - column + columns - (isExtending ? 0 : 1),
  'Mod+Home': () => 0,
  'Mod+End': ({ size }) => size,
  ...(bridge.isMac && { 'Mod+ArrowUp': () => 0, 'Mod+ArrowDown': ({ size }) => size }),
}

const PAGES: Partial<Record<string, number>> = { PageUp: -1, PageDown: 1 }

/** Handles the keys that move about a grid. */
export function onGridKey(event: KeyboardEvent, focus: Focus): void {
  const key = (event.ctrlKey || event.metaKey ? 'Mod+' : '') + event.key
  const { shiftKey } = event
  if (event.altKey || event.nativeEvent.isComposing) return
  if (MOTIONS[key]) inTurn((current) => move(current, key, shiftKey))
  else if (key === 'Backspace') inTurn(backspace)
  else if (key === 'Enter') inTurn((current) => current.column === 'text' && typeText(current, '\n'))
  else if (key === 'Escape')
    inTurn(({ pane, selection }) => setSelection(pane, cursorAt(cursorOf(selection))))
  // Tab goes from the hex column to the text, and only then leaves the grid.
  else if (key === 'Tab' && focus.column === (shiftKey ? 'text' : 'hex'))
    changeView(focus.tab.id, { column: shiftKey ? 'hex' : 'text' })
  else return
  event.preventDefault()
}

async function move(
  { pane, document: { size }, selection, range }: Focus,
  key: string,
  isExtending: boolean,
): Promise<void> {
  if (!isExtending && lengthOf(range) > 0 && (key === 'ArrowLeft' || key === 'ArrowRight')) {
    return select(pane, cursorAt(key === 'ArrowLeft' ? range.start : range.end))
  }
  const { columns, rows } = useViewport.getState()
  const offset = isExtending ? selection.head : cursorOf(selection)
  const column = (await cellOf(pane, offset)) % columns
  const head = clamp(MOTIONS[key]?.({ offset, size, column, columns, rows, isExtending }) ?? offset, 0, size)
  return select(
    pane,
    isExtending ? { anchor: selection.anchor, head } : cursorAt(head),
    (PAGES[key] ?? 0) * rows,
  )
}
