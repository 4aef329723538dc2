import { tabPositionSchema } from '#shared/protocol/schemas'
import type { Tabs } from '../tabs/tabs'
import type { FileMemory } from './file-memory'

/** Has a tab of one file open where the user last was in that file. */
export function rememberPositions(tabs: Tabs, memory: FileMemory): void {
  tabs.onOpen(({ id, files: [file, other] }) => {
    const position = file && !other && memory.recall(file, 'position', tabPositionSchema)
    if (position) tabs.viewPositions.set(id, position)
  })
  tabs.onClose(({ id, files: [file, other] }) => {
    const position = tabs.viewPositions.get(id)
    if (file && !other && position) memory.remember(file, { position })
  })
}
