import { type BrowserWindow, clipboard, dialog, shell } from 'electron'
import { ungarbled, ungarbledDestination } from '#engine/core/file/garbled-names'
import { Cancelled } from '#shared/errors'
import type { Host } from '#workspace/core/services/host'
import { RESOURCES } from './resources'

/** The window and its menu come after the workspace, so they are reached through functions. */
export function createHost(window: () => BrowserWindow, showMenus: Host['showMenus']): Host {
  return {
    resources: RESOURCES,
    async chooseFiles(title, folder): Promise<string[]> {
      const { canceled, filePaths } = await dialog.showOpenDialog(window(), {
        title,
        ...(folder && { defaultPath: folder }),
        properties: ['openFile', 'multiSelections', 'treatPackageAsDirectory'],
      })
      if (canceled || filePaths.length === 0) throw new Cancelled()
      return filePaths
    },
    async chooseDestination(title, defaultPath): Promise<string> {
      const { canceled, filePath } = await dialog.showSaveDialog(window(), {
        title,
        defaultPath,
        properties: ['showOverwriteConfirmation', 'createDirectory'],
      })
      if (canceled || !filePath) throw new Cancelled()
      return ungarbledDestination(filePath)
    },
    async chooseFolder(title, defaultPath): Promise<string> {
      const { canceled, filePaths } = await dialog.showOpenDialog(window(), {
        title,
        defaultPath,
        properties: ['openDirectory', 'createDirectory'],
      })
      if (canceled || filePaths[0] === undefined) throw new Cancelled()
      return ungarbled(filePaths[0])
    },
    readClipboard: async () => clipboard.readText(),
    async writeClipboard(text): Promise<string> {
      await clipboard.writeText(text)
      return clipboard.readText()
    },
    showInFolder: (file) => shell.showItemInFolder(file),
    showMenus,
    editText: (edit) => window().webContents[edit](),
  }
}
