import type { Command } from 'commander'
import { subslice } from '#engine/core/document/slice'
import { explainFailure } from '#engine/core/file/errors'
import { runJob } from '#engine/core/jobs/run-job'
import { parseKernelAddress } from '#engine/features/disassembly/addresses'
import { writeXxdJob } from '#engine/features/formats/jobs'
import { UserError } from '#shared/errors'
import { parseLength } from '#shared/position/parse'
import { type DumpStyleFlags, readDumpStyle, withDumpStyle } from '../options/dump-style'
import { examples } from '../options/help'
import { openRange, type RangeFlags, readFlag, withRange } from '../options/range'
import { runTask } from '../terminal/run-task'
import { standardOutput, wantsColour } from '../terminal/terminal'

type Flags = RangeFlags & DumpStyleFlags & { readonly base?: string }

export function addDump(program: Command): void {
  withDumpStyle(withRange(program.command('dump')))
    .description('Print a file, or a range of it, as xxd does')
    .argument('<file>', 'the file to read; - is standard input')
    .option('--base <position>', 'add this to each offset shown; a minus sign subtracts it (default: 0)')
    .addHelpText(
      'after',
      examples(
        ['dump disk.img --from 0x1BE --length 64', 'Show a partition table'],
        ['dump archive.zip --from -44', 'Show the last 44 bytes'],
        ['dump flash.bin --little-endian --base 0x8000000', 'Show 32-bit words at their addresses'],
        ['dump font.bin --bits --columns 1', 'Show the bits of one byte in each row'],
      ),
    )
    .action(dump)
}

async function dump(file: string, flags: Flags): Promise<void> {
  const style = readDumpStyle(flags)
  const { input, content, range } = await openRange(file, flags, 'whatever')
  const inputs = [subslice(content, range)]
  const base = readFlag('base', flags.base, (text) => parseBase(text, input.size)) ?? 0
  const lastOffset = Math.min(range.end, input.size) - 1
  if (base + lastOffset > Number.MAX_SAFE_INTEGER) throw new UserError('--base: addresses stop at 2^53.')
  const options = { base: base + range.start, colour: wantsColour(), style }
  await explainFailure(`dump ${input.path}`, () =>
    runTask((task) => runJob(writeXxdJob, { inputs, options, output: standardOutput }, task)),
  )
}

/** A base may be negative. */
function parseBase(text: string, size: number): number {
  const kernelAddress = parseKernelAddress(text)
  if (kernelAddress !== undefined) return kernelAddress
  return /^-[^-+]+$/.test(text) ? -parseLength(text.slice(1), { size }) : parseLength(text, { size })
}
