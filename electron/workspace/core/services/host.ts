import type { TextEdit } from '#shared/protocol/core-contract'
import type { MenuOutline } from '#shared/protocol/menus'

/** The most bytes that are put on the system clipboard, as text. */
export const MAX_CLIPBOARD_BYTES = 2 ** 20

/** All that the workspace needs from whatever shows it. A dialog that the user cancels throws Cancelled. */
export interface Host {
  /** The folder of the files that ship with the app. */
  readonly resources: string
  chooseFiles(title: string, folder: string | undefined): Promise<string[]>
  /** The user has agreed to replace whatever is at the path. */
  chooseDestination(title: string, suggestion: string): Promise<string>
  chooseFolder(title: string, suggestion: string): Promise<string>
  readClipboard(): Promise<string>
  /** Resolves to what reading will give back: some systems change line ends, or stop at a zero byte. */
  writeClipboard(text: string): Promise<string>
  /** Opens the system's file manager. A browser cannot. */
  showInFolder?(file: string): void
  showMenus(menus: readonly MenuOutline[]): void
  editText(edit: TextEdit): void
}
