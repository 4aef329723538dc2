import type { Command } from 'commander'
import { launch } from '../launch/launch'
import { examples } from '../options/help'
import { isReadOnlyGiven, readOnlyOption, refuseStrayReadOnly } from '../options/read-only'

export function addOpen(program: Command): void {
  program
    .argument('[files...]', 'files to open in the window, or in a browser where there can be none')
    .addOption(readOnlyOption())
    .hook('preAction', refuseStrayReadOnly)
    .addHelpText(
      'after',
      examples(
        ['firmware.bin disk.img', 'Open two files, in the running window if there is one'],
        ['cut --help', 'Learn about a command'],
      ),
    )
    .action((files: string[]) => launch(files, { isComparison: false, isReadOnly: isReadOnlyGiven(program) }))
}
