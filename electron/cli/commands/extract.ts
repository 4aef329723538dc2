import type { Command } from 'commander'
import { sliceOfSource, subslice } from '#engine/document/slice'
import { checkRange } from '#shared/position/bounds'
import { examples } from '../help'
import { openInput } from '../input'
import { type OutputFlags, withOutputFile, writeOutput } from '../output'
import { type RangeFlags, rangeFrom, reachOf, withRange } from '../range'

export function addExtract(program: Command): void {
  withOutputFile(withRange(program.command('extract')))
    .description('Write a range of a file')
    .argument('<file>', 'the file to read; - is standard input')
    .addHelpText(
      'after',
      examples(
        ['extract firmware.bin --from 0x598 -o payload.bin', 'Save everything from 0x598 on'],
        ['extract app.log --from -1M -o - | less', 'Read the last mebibyte'],
      ),
    )
    .action(extract)
}

async function extract(file: string, flags: RangeFlags & OutputFlags): Promise<void> {
  const input = await openInput(file, reachOf(flags))
  const range = rangeFrom(flags, input.size)
  checkRange(range, input.size, input.path)
  await writeOutput(subslice(sliceOfSource(input), range), input, 'part', flags)
}
