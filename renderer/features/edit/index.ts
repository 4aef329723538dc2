import { ClipboardPaste, Copy, Crop, Redo2, Scissors, Trash2, Undo2 } from 'lucide-react'
import { PASTE_AS_TEXT_OFFER, UNDO_RESIZE_OFFER } from '#shared/contracts/edit'
import { addToContextMenu } from '../../core/commands/ContextMenu'
import { editMenu } from '../../core/commands/menu-bar'
import { typingHandlers } from '../../core/grid/typing'
import { useWorkspace } from '../../core/store/workspace'
import { fileToolbar, modeButtons, offeredCommands } from '../../core/tab-view/extension-points'
import { editApi } from './api'
import { editCommands, insertCommands } from './commands'
import { InsertModeButton } from './InsertModeButton'
import { backspace, typeText } from './type-keys'
import { reportResizes } from './watch-sizes'

export { editApi } from './api'
export { editCommands, insertCommands } from './commands'

export function activate(): void {
  const { undo, redo, cut, copy, paste, pasteOver, pasteInserting, pasteAsText, remove, crop, selectAll } =
    editCommands
  // A feature that copies in another way puts its command between Copy and Paste, at order 10.
  editMenu.add([undo, redo], { group: 10 })
  editMenu.add([cut, copy], { group: 20 })
  editMenu.add([paste, pasteOver, pasteInserting, pasteAsText, remove, crop], { group: 20, order: 20 })
  editMenu.add(Object.values(insertCommands), { group: 30 })
  editMenu.add([selectAll], { group: 40 })

  addToContextMenu([cut, copy], { group: 10 })
  addToContextMenu([paste, pasteOver, pasteInserting, remove], { group: 10, order: 20 })
  addToContextMenu([crop, insertCommands.bytes], { group: 20, order: 10 })
  addToContextMenu([selectAll], { group: 30, tabKind: 'file' })

  fileToolbar.add(
    [
      { command: undo, icon: Undo2 },
      { command: redo, icon: Redo2 },
    ],
    { group: 20 },
  )
  fileToolbar.add(
    [
      { command: cut, icon: Scissors },
      { command: copy, icon: Copy },
      { command: paste, icon: ClipboardPaste },
      { command: remove, icon: Trash2 },
    ].map((button) => ({ ...button, className: 'optional' })),
    { group: 30 },
  )
  fileToolbar.add([{ command: crop, icon: Crop, label: 'Crop' }], { group: 40 })

  modeButtons.add([InsertModeButton])
  offeredCommands.set(PASTE_AS_TEXT_OFFER, pasteAsText)
  offeredCommands.set(UNDO_RESIZE_OFFER, { title: 'Undo', run: () => editApi.undoResize() })
  useWorkspace.subscribe(reportResizes)
  typingHandlers.add([{ typeText, backspace }])
}
