import type { Command } from 'commander'
import { subslice } from '#engine/core/document/slice'
import { explainFailure } from '#engine/core/file/errors'
import { listStrings } from '#engine/features/strings/list-strings'
import { UserError } from '#shared/errors'
import { DEFAULT_MIN_STRING_LENGTH } from '#shared/features/strings'
import { parseLength } from '#shared/position/parse'
import { codecFrom, type EncodingFlags, encodingOption } from '../options/encoding'
import { examples } from '../options/help'
import { openRange, type RangeFlags, readFlag, withRange } from '../options/range'
import { EXIT_NEGATIVE } from '../terminal/exit-status'
import { runTask } from '../terminal/run-task'
import { standardOutput } from '../terminal/terminal'

type Flags = RangeFlags &
  EncodingFlags & { readonly min?: string; readonly filter?: string; readonly json?: boolean }

export function addStrings(program: Command): void {
  withRange(program.command('strings'))
    .description('List the ASCII, UTF-8 and UTF-16 strings, with their offsets')
    .argument('<file>', 'the file to read; - is standard input')
    .option('-n, --min <count>', `the fewest characters in a string (default: ${DEFAULT_MIN_STRING_LENGTH})`)
    .option('--filter <text>', 'only those that hold this, in any case')
    .addOption(encodingOption('only strings in this encoding'))
    .option('--json', 'print a line of JSON for each')
    .addHelpText(
      'after',
      examples(
        ['strings firmware.bin --min 8 --filter passw', 'Look for a word in ASCII, UTF-8 and UTF-16'],
        ['strings game.iso --encoding shift-jis', 'List Japanese text'],
      ),
    )
    .action(strings)
}

async function strings(file: string, flags: Flags): Promise<void> {
  const minLength =
    readFlag('min', flags.min, (text) => parseLength(text, { size: 0 })) ?? DEFAULT_MIN_STRING_LENGTH
  if (minLength === 0) throw new UserError('--min: a string has at least one character.')
  const codec = await codecFrom(flags)
  const { input, content, range } = await openRange(file, flags, 'range', codec)
  const listing = { format: flags.json ? 'json' : 'text', base: range.start } as const
  const query = { minLength, filter: flags.filter ?? '', encoding: codec?.encoding }
  const count = await explainFailure(`search ${input.path}`, () =>
    runTask((task) => listStrings(subslice(content, range), query, listing, standardOutput, task)),
  )
  if (count === 0) process.exitCode = EXIT_NEGATIVE
}
