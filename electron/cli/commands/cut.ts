import type { Command } from 'commander'
import { EMPTY, sliceOfSource, splice } from '#engine/document/slice'
import type { Source } from '#engine/file/source'
import { findTarget } from '#engine/file/target'
import { UserError } from '#shared/errors'
import { checkRange } from '#shared/position/bounds'
import { examples } from '../help'
import { openInput } from '../input'
import { type OutputFlags, withOutput, writeOutput } from '../output'
import { type RangeFlags, rangeFrom, withRange } from '../range'

export function addCut(program: Command): void {
  withOutput(withRange(program.command('cut')))
    .description('Write all of a file but a range')
    .argument('<file>', 'the file to read; - is standard input')
    .addHelpText(
      'after',
      examples(
        ['cut image.bmp --length 54 -o pixels.bin', 'Drop a 54-byte header'],
        ['cut disk.img --from 1M --to 0x180000 --in-place', 'Remove a range from the file itself'],
      ),
    )
    .action(cut)
}

async function cut(file: string, flags: RangeFlags & OutputFlags): Promise<void> {
  const input = await openInput(file)
  const isOverInput = flags.inPlace || (await isSameFile(flags.output, input))
  // A forgotten range would otherwise empty the file.
  if (isOverInput && (flags.from ?? flags.to ?? flags.length) === undefined) {
    throw new UserError('Say what to cut: --from, --to or --length. To empty the file, give --from 0.')
  }
  const range = rangeFrom(flags, input.size)
  checkRange(range, input.size, input.path)
  await writeOutput(splice(sliceOfSource(input), range, EMPTY), input, 'whole', flags)
}

async function isSameFile(name: string | undefined, input: Source): Promise<boolean> {
  const target = name === undefined ? undefined : await findTarget(name).catch(() => undefined)
  return target?.stamp?.identity === input.stamp.identity
}
