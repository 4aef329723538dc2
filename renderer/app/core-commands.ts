import { registerDisplayCommands } from '../core/menus/display'
import { registerFileCommands } from '../core/menus/file'
import { registerGoCommands } from '../core/menus/go'
import { registerHelpCommands } from '../core/menus/help'
import { registerTabCommands } from '../core/menus/tabs'
import { registerViewCommands } from '../core/menus/view'
import { registerFileView } from '../core/tab-view/FileView'

/** Adds all that the window has when it has no features. */
export function registerCoreCommands(): void {
  registerFileCommands()
  registerViewCommands()
  registerDisplayCommands()
  registerGoCommands()
  registerTabCommands()
  registerHelpCommands()
  registerFileView()
}
