import type { Command } from 'commander'
import { subslice } from '#engine/core/document/slice'
import { explainFailure } from '#engine/core/file/errors'
import { Search } from '#engine/features/search/search'
import { withAlignment } from '#shared/bytes/pattern'
import { type AlignFlags, alignFrom, alignOption } from '../options/align'
import { patternFrom } from '../options/bytes'
import { codecFrom, type EncodingFlags, encodingOption } from '../options/encoding'
import { examples } from '../options/help'
import { openRange, type RangeFlags, withRange } from '../options/range'
import { EXIT_NEGATIVE } from '../terminal/exit-status'
import { runTask } from '../terminal/run-task'
import { printLine, standardOutput } from '../terminal/terminal'

interface Flags extends RangeFlags, AlignFlags, EncodingFlags {
  readonly ignoreCase?: boolean
  readonly count?: boolean
  readonly json?: boolean
}

export function addFind(program: Command): void {
  withRange(program.command('find'))
    .description('List the offset and length of every hit')
    .argument('<file>', 'the file to read; - is standard input')
    .argument('<pattern>', 'what to look for')
    .option('-i, --ignore-case', 'of text and regexes, never of hex')
    .addOption(encodingOption('of text:'))
    .addOption(alignOption())
    .option('-c, --count', 'print only how many there are')
    .option('--json', 'print a line of JSON for each')
    .addHelpText(
      'after',
      examples(
        ['find app.log text:timeout --ignore-case --count', 'Count a word'],
        ["find loader.bin '10 B5 ?? 4?'", 'Look for code, with wildcards'],
        ['find save.dat u32le:1000..2000 --align 4', 'Look for a value that is roughly known'],
        ['find game.nes text:Sword --encoding game.tbl', "Look for text in a game's own encoding"],
        ['find disk.img file:kernel.bin', 'Find where one file sits inside another'],
      ),
    )
    .action(find)
}

async function find(file: string, text: string, flags: Flags): Promise<void> {
  const codec = await codecFrom(flags)
  const pattern = await patternFrom(text, flags.ignoreCase, codec)
  const { input, content, range } = await openRange(file, flags, 'range', codec)
  const alignment = { multiple: alignFrom(flags, input.size), base: range.start }
  const search = new Search(subslice(content, range), withAlignment(pattern, alignment))
  const listing = { format: flags.json ? 'json' : 'text', base: range.start } as const
  await explainFailure(`search ${input.path}`, () =>
    runTask((task) => search.run(task, flags.count ? undefined : { listing, output: standardOutput })),
  )
  if (search.count === 0) process.exitCode = EXIT_NEGATIVE
  if (flags.count) await printLine(String(search.count))
}
