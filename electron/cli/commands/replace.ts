import type { Command } from 'commander'
import { splice } from '#engine/core/document/slice'
import { explainFailure } from '#engine/core/file/errors'
import type { Producer } from '#engine/core/jobs/run-job'
import { replacementEdits, writeReplaced } from '#engine/features/search/replace'
import { withAlignment } from '#shared/bytes/pattern'
import { type AlignFlags, alignFrom, alignOption } from '../options/align'
import { patternFrom, replacementFrom } from '../options/bytes'
import { codecFrom, type EncodingFlags, encodingOption } from '../options/encoding'
import { examples } from '../options/help'
import { type OutputFlags, withOutput, writeOutput } from '../options/output'
import { openRange, type RangeFlags, withRange } from '../options/range'
import { EXIT_NEGATIVE } from '../terminal/exit-status'
import { runTask } from '../terminal/run-task'
import { printError } from '../terminal/terminal'

type Flags = RangeFlags & AlignFlags & EncodingFlags & OutputFlags & { readonly ignoreCase?: boolean }

export function addReplace(program: Command): void {
  withOutput(withRange(program.command('replace')))
    .description('Replace every hit, from left to right')
    .argument('<file>', 'the file to read; - is standard input')
    .argument('<pattern>', 'what to look for')
    .argument('<bytes>', 'what to put in its place; ?? keeps a byte, and hex: alone deletes')
    .option('-i, --ignore-case', 'of text and regexes, never of hex')
    .addOption(encodingOption('of text:'))
    .addOption(alignOption())
    .addHelpText(
      'after',
      examples(
        ['replace capture.bin 05 15 --in-place', 'Change every 05 to 15'],
        ["replace a.bin '74 ?? 48' 'EB ?? 48' -o b.bin", 'Keep the byte that varies'],
        ['replace notes.txt 0D0A 0A -o unix.txt', 'Change the line ends'],
      ),
    )
    .action(replace)
}

async function replace(file: string, patternText: string, bytesText: string, flags: Flags): Promise<void> {
  const codec = await codecFrom(flags)
  const [pattern, newBytes] = [
    await patternFrom(patternText, flags.ignoreCase, codec),
    await replacementFrom(bytesText, codec),
  ]
  const { input, content, range } = await openRange(file, flags, 'all', codec)
  const alignment = { multiple: alignFrom(flags, input.size), base: range.start }
  const replacement = { content, range, pattern: withAlignment(pattern, alignment), ...newBytes }
  const edits = await explainFailure(`search ${input.path}`, () =>
    runTask((task) => replacementEdits(replacement, task)),
  )
  if (edits?.length === 0) {
    process.exitCode = EXIT_NEGATIVE
    return printError('There is no hit, so nothing was written.')
  }
  const edited = edits?.reduce((slice, edit) => splice(slice, edit.range, edit.inserted), content)
  const streamed: Producer = (output, task) => writeReplaced(replacement, true, output, task)
  await writeOutput(edited ?? streamed, input, 'whole', flags)
}
