import { repairInterruptedSaves } from '#engine/core/file/repair'
import type { ServerOptions } from '../../server/server'
import { checkReadable } from '../options/input'
import { printError } from '../terminal/terminal'
import { openInBrowser } from './browser'
import { NoWindowError } from './electron-binary'
import { serve } from './serve'
import { runWindow } from './window'

/** Shows some files in a window or, failing that, in a browser, and waits until the user is done. */
export async function launch(
  files: readonly string[],
  { isComparison, isReadOnly }: Pick<ServerOptions, 'isComparison' | 'isReadOnly'>,
): Promise<void> {
  for (const notice of await repairInterruptedSaves({ onNotice: printError })) printError(notice)
  const paths = await checkReadable(files)
  try {
    await runWindow([...(isComparison ? ['--compare'] : []), ...(isReadOnly ? ['--read-only'] : [])], paths)
  } catch (error) {
    if (!(error instanceof NoWindowError)) throw error
    printError(`${error.message}, so open this address in a browser. Ctrl+C stops serving it.`)
    await serve({ paths, isComparison, isReadOnly, isAlone: isComparison, root: '.', port: 0 }, openInBrowser)
  }
}
