import type { PasteMode } from '#shared/contracts/edit'
import type { TextEdit } from '#shared/protocol/core-contract'
import { lengthOf, type Range } from '#shared/range'
import { api } from '../../core/bridge/connection'
import { onFocus } from '../../core/grid/focus-actions'
import { select, selectResult } from '../../core/grid/navigation'
import { cursorAt, selectionOf } from '../../core/grid/selection'
import { useTyping } from '../../core/grid/typing'
import { stepFrom, unitAt } from '../../core/grid/units'
import { type Focus, focusIn, setSelection } from '../../core/grid/view'
import { isInTextField } from '../../core/ui/focus'
import { editApi } from './api'

async function moveAfter({ pane }: Focus, result: Promise<Range | undefined>): Promise<void> {
  const range = await result
  if (range) await select(pane, cursorAt(range.end))
}

/** Removes the selection or, without one, the word or the character at the cursor (0) or before it (-1). */
export async function remove(focus: Focus, neighbour: 0 | -1): Promise<void> {
  const range = lengthOf(focus.range) > 0 ? focus.range : await rangeBeside(focus, neighbour)
  if (lengthOf(range) > 0) await moveAfter(focus, editApi.remove({ pane: focus.pane, range }))
}

async function rangeBeside(focus: Focus, neighbour: 0 | -1): Promise<Range> {
  const cursor = focus.column === 'hex' ? (await unitAt(focus, focus.range.start)).start : focus.range.start
  return neighbour < 0
    ? { start: await stepFrom(focus, cursor, -1), end: cursor }
    : { start: cursor, end: await stepFrom(focus, cursor, 1) }
}

export function paste(
  focus: Focus,
  mode: PasteMode,
  overwrites = !useTyping.getState().isInsert,
): Promise<void> {
  return moveAfter(focus, editApi.paste({ pane: focus.pane, range: focus.range, mode, overwrites }))
}

export function crop(focus: Focus): Promise<void> {
  return selectResult(focus, editApi.crop({ pane: focus.pane, range: focus.range }))
}

/** Undo and Redo go to whichever side of the tab has the latest step, wherever the cursor is. */
function retrace({ tab }: Focus, direction: 'undo' | 'redo'): Promise<void> {
  const [left, right = 0] = tab.documents.map((document) => document[`${direction}Order`])
  const focus = focusIn(tab, undefined, right > left! ? 1 : 0)
  return selectResult(focus, editApi[direction]({ pane: focus.pane }))
}

const EDITS: Record<TextEdit, (focus: Focus) => unknown> = {
  undo: (focus) => retrace(focus, 'undo'),
  redo: (focus) => retrace(focus, 'redo'),
  cut: (focus) =>
    moveAfter(focus, editApi.cut({ pane: focus.pane, range: focus.range, column: focus.column })),
  copy: ({ pane, range, column }) => editApi.copy({ pane, range, column }),
  paste: (focus) => paste(focus, focus.column),
  delete: (focus) => remove(focus, 0),
  selectAll: ({ pane, document }) => setSelection(pane, selectionOf({ start: 0, end: document.size })),
}

/** An edit command goes to the text field that has the focus, and only otherwise to the bytes. */
export function editFocused(name: TextEdit): unknown {
  return isInTextField() ? api.editText({ edit: name }) : onFocus(EDITS[name])()
}
