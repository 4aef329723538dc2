import type { Command } from 'commander'
import { launch } from '../launch/launch'
import { examples } from '../options/help'
import { isReadOnlyGiven, readOnlyOption } from '../options/read-only'

export function addCompare(program: Command): void {
  program
    .command('compare')
    .description('Compare two files in a window of its own, and wait for it to close')
    .argument('<a>', 'the old file')
    .argument('<b>', 'the new file')
    .addOption(readOnlyOption())
    .addHelpText('after', examples(['compare loader-1.4.bin loader-1.5.bin', 'See what changed']))
    .action((a: string, b: string, _: unknown, command: Command) =>
      launch([a, b], { isComparison: true, isReadOnly: isReadOnlyGiven(command) }),
    )
}
