import type { TextEdit } from '#shared/protocol/core-contract'
import { inTab, openSheetOnFocus, startOnFocus, whenFocus, withSelection } from '../../core/commands/builders'
import type { Command, Commands, Condition } from '../../core/commands/command'
import { onFocus } from '../../core/grid/focus-actions'
import { selectResult } from '../../core/grid/navigation'
import { useTyping } from '../../core/grid/typing'
import { crop, editFocused, paste } from './actions'
import { editApi } from './api'

/** A command that goes to whatever has the focus, bytes or text. */
function textEdit(name: TextEdit, title: string, keys: readonly string[], when: Condition): Command {
  return { title, keys, alsoInTextFields: true, when, run: () => editFocused(name) }
}

/** Of these two, the one that Paste does not do in the current mode is enabled. */
function otherPaste(title: string, overwrites: boolean): Command {
  return {
    title,
    keys: ['Mod+Shift+V'],
    sharesKeys: true,
    keyScope: 'outside-fields',
    readsClipboard: true,
    when: (context) => inTab(context) && context.isInsert === overwrites,
    run: onFocus((focus) => paste(focus, focus.column, overwrites)),
  }
}

const canUndo = whenFocus(({ tab }) => tab.documents.some((document) => document.canUndo))
const canRedo = whenFocus(({ tab }) => tab.documents.some((document) => document.canRedo))

export const editCommands = {
  undo: textEdit('undo', 'Undo', ['Mod+Z'], canUndo),
  redo: textEdit('redo', 'Redo', ['Mod+Shift+Z', 'Mod+Y'], canRedo),
  cut: textEdit('cut', 'Cut', ['Mod+X', 'Shift+Delete'], withSelection),
  copy: textEdit('copy', 'Copy', ['Mod+C', 'Ctrl+Insert'], withSelection),
  paste: { ...textEdit('paste', 'Paste', ['Mod+V', 'Shift+Insert'], inTab), readsClipboard: true },
  pasteOver: otherPaste('Paste Over', true),
  pasteInserting: otherPaste('Paste Inserting', false),
  pasteAsText: {
    title: 'Paste as Text',
    when: inTab,
    run: onFocus((focus) => paste(focus, 'literal')),
  },
  remove: { ...textEdit('delete', 'Delete', ['Delete'], inTab), keyScope: 'in-grid' },
  crop: {
    title: 'Crop to Selection',
    keys: ['Mod+Shift+X'],
    keyScope: 'outside-fields',
    when: withSelection,
    run: onFocus(crop),
  },
  selectAll: textEdit('selectAll', 'Select All', ['Mod+A'], inTab),
} satisfies Commands

export const insertCommands = {
  bytes: {
    title: 'Insert Bytes…',
    keys: ['Mod+I'],
    when: inTab,
    run: openSheetOnFocus(async () => (await import('./sheets')).InsertBytesSheet),
  },
  file: {
    title: 'Insert File…',
    when: inTab,
    run: startOnFocus((focus) =>
      selectResult(focus, editApi.insertFile({ pane: focus.pane, offset: focus.range.start })),
    ),
  },
  fill: {
    title: 'Fill Selection…',
    when: withSelection,
    run: openSheetOnFocus(async () => (await import('./sheets')).FillSheet),
  },
  resize: {
    title: 'Resize…',
    when: inTab,
    run: openSheetOnFocus(async () => (await import('./sheets')).ResizeSheet),
  },
  mode: {
    title: 'Insert Mode',
    keys: ['Insert'],
    macKeys: ['Mod+Shift+O'],
    when: inTab,
    checked: ({ isInsert }) => isInsert,
    run: () => useTyping.setState(({ isInsert }) => ({ isInsert: !isInsert })),
  },
} satisfies Commands
