import type { Command } from 'commander'
import { UserError } from '#shared/errors'
import { serve } from '../launch/serve'
import { examples } from '../options/help'
import { checkReadable } from '../options/input'
import { isReadOnlyGiven, readOnlyOption } from '../options/read-only'

const MAX_PORT = 65_535

export function addServe(program: Command): void {
  program
    .command('serve')
    .description('Serve the window to a browser on this machine, and print its URL')
    .argument('[files...]', 'files to open, which may lie outside the root')
    .option('--port <number>', 'the port to listen on (default: any that is free)', parsePort)
    .option('--root <folder>', 'the only folder that can be read and written (default: the current one)')
    .addOption(readOnlyOption())
    .addHelpText(
      'after',
      examples(
        ['serve disk.img', 'Open a file, and browse the current folder'],
        [
          'serve --root /var/log --port 8080',
          'Then, from your own machine: ssh -L 8080:127.0.0.1:8080 SERVER',
        ],
      ),
    )
    .action(
      async (files: string[], { port = 0, root = '.' }: { port?: number; root?: string }, command: Command) =>
        serve({
          paths: await checkReadable(files),
          isComparison: false,
          isReadOnly: isReadOnlyGiven(command),
          isAlone: false,
          root,
          port,
        }),
    )
}

function parsePort(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= MAX_PORT) return Number(text)
  throw new UserError(`--port: ${text} is not a number from 0 to ${MAX_PORT}.`)
}
