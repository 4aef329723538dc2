import type { Command } from 'commander'
import { rangesOf, type Slice } from '#engine/core/document/slice'
import { explainFailure } from '#engine/core/file/errors'
import { runJob } from '#engine/core/jobs/run-job'
import { parseKernelAddress } from '#engine/features/disassembly/addresses'
import { printListingJob } from '#engine/features/disassembly/jobs'
import type { ListingOutcome } from '#engine/features/disassembly/print-listing'
import { guessImageFormat } from '#engine/features/formats/detect'
import { importText } from '#engine/features/formats/import'
import { UserError } from '#shared/errors'
import { type Architecture, ARCHITECTURES } from '#shared/features/programs'
import { checkRange } from '#shared/position/bounds'
import { parsePosition } from '#shared/position/parse'
import { overlap, type Range, shifted } from '#shared/range'
import { examples } from '../options/help'
import { hasRange, openRange, type RangeFlags, readFlag, typedRange, withRange } from '../options/range'
import { runTask } from '../terminal/run-task'
import { printError, standardOutput } from '../terminal/terminal'

type Flags = RangeFlags & { readonly arch?: string; readonly base?: string; readonly json?: boolean }

/** The bytes to disassemble: the file's own, or those that its records spell. */
interface Code {
  readonly path: string
  readonly content: Slice
  readonly range: Range
  readonly base: number | undefined
}

const NAMES = ARCHITECTURES.join(', ')
const ALIASES: Record<Architecture, readonly string[]> = {
  'x86-64': ['x86_64', 'amd64', 'x64'],
  x86: ['i386', 'i486', 'i586', 'i686', 'ia32', 'x86-32', 'x86_32'],
  arm64: ['aarch64', 'a64'],
  arm: ['arm32', 'armv7', 'aarch32', 'a32'],
  thumb: ['thumb2', 't32', 'cortex-m'],
  riscv64: ['rv64'],
  riscv32: ['rv32'],
}

export function addDisassemble(program: Command): void {
  withRange(program.command('disassemble'))
    .description("Print a program's machine code as instructions")
    .argument('<file>', 'a program, raw code, Intel HEX or S-records; - is standard input')
    .option('--arch <name>', `the instruction set, if no header gives it: ${NAMES}`)
    .option('--base <position>', 'the address of the first byte')
    .option('--json', 'print a line of JSON for each instruction')
    .addHelpText('after', '\nA range is in file offsets. For Intel HEX and S-records, it is in addresses.')
    .addHelpText(
      'after',
      examples(
        ['disassemble /bin/ls --from 0x4000 --length 64', 'Show a part of a program'],
        ['disassemble flash.bin --arch thumb --base 0x8000000', 'Show a dump of memory'],
      ),
    )
    .action(disassemble)
}

async function disassemble(file: string, flags: Flags): Promise<void> {
  const architecture = readFlag('arch', flags.arch, parseArchitecture)
  const { path, content, range, base } = await openCode(file, flags)
  const print = (rawData?: Range[]): Promise<ListingOutcome> => {
    const options = {
      range: hasRange(flags) ? range : undefined,
      architecture,
      base,
      rawData,
      isJson: !!flags.json,
    }
    return explainFailure(`disassemble ${path}`, () =>
      runTask((task) =>
        runJob(printListingJob, { inputs: [content], options, output: standardOutput }, task),
      ),
    )
  }
  const needsArchitecture = (reason: string): UserError =>
    new UserError(`${reason} Give --arch, with one of: ${NAMES}.`)

  let outcome = await print()
  if (outcome.kind === 'damaged') printError(`Could not read the headers of ${path}: ${outcome.reason}.`)
  if (outcome.kind === 'damaged' || outcome.kind === 'no-headers') {
    if (!architecture) throw needsArchitecture(`Nothing in ${path} says what its instruction set is.`)
    // Without headers, only the user knows where an instruction starts.
    const fromStart = { start: range.start, end: content.length }
    outcome = await print(rangesOf(content, 'data').flatMap((data) => overlap(data, fromStart) ?? []))
  }
  if (outcome.kind === 'unknown-architecture')
    throw needsArchitecture(`${path} is for an instruction set that Hexwright does not know.`)
  if (outcome.kind === 'no-code')
    printError(`There is no code in ${hasRange(flags) ? 'that range of ' : ''}${path}.`)
}

async function openCode(file: string, flags: Flags): Promise<Code> {
  const typedBase = readFlag('base', flags.base, parseAddress)
  const hasMarker = (flags.after ?? flags.afterLast ?? flags.before) !== undefined
  // Plain positions are read later, once it is known whether they are offsets or addresses.
  const rangeFlags = hasMarker ? flags : { ...flags, from: undefined, to: undefined, length: undefined }
  const { input, content, range: marked } = await openRange(file, rangeFlags, 'all')
  const { path, size } = input
  const format = await guessImageFormat(content)
  if (!format) {
    const range = hasMarker ? marked : typedRange(flags, size)
    checkRange(range, size, path)
    return { path, content, range, base: typedBase }
  }

  if (hasMarker)
    throw new UserError('For Intel HEX and S-records, give the range as addresses, with --from and --to.')
  const image = await explainFailure(`import ${path}`, () =>
    runTask((task) => importText(content, { format }, task)),
  )
  if (image.note !== undefined) printError(image.note)
  const base = typedBase ?? image.base
  const addresses = typedRange(flags, base + image.content.length, base)
  if (hasRange(flags)) checkRange(addresses, Infinity, path)
  return { path, content: image.content, range: shifted(addresses, -base), base }
}

function parseArchitecture(text: string): Architecture {
  const name = text.toLowerCase()
  const architecture = ARCHITECTURES.find((known) => known === name || ALIASES[known].includes(name))
  if (!architecture) throw new UserError(`“${text}” is not one of: ${NAMES}.`)
  return architecture
}

function parseAddress(text: string): number {
  return parseKernelAddress(text) ?? parsePosition(text, { size: 0 })
}
