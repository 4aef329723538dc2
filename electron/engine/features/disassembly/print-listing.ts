import type { Architecture } from '#shared/features/programs'
import { lengthOf, overlap, type Range, rangeAt, totalLengthOf } from '#shared/range'
import type { JobContext } from '../../core/jobs/job'
import { readBytes } from '../../core/jobs/readers'
import { type Program, rawProgram, regionAt, tryToReadProgram } from '../programs'
import { loadDisassembler } from '.'
import type { ProgramCode } from './blocks'
import { MAX_INSTRUCTION_BYTES } from './boundaries'
import { decodeName } from './decode-name'
import { jsonFormat, type ListingFormat, textFormat } from './listing-lines'

export interface ListingOptions {
  /** By default, all of the code. */
  readonly range: Range | undefined
  readonly architecture: Architecture | undefined
  readonly base: number | undefined
  /** If given, any headers are ignored, and these parts of the input are the code. */
  readonly rawData: readonly Range[] | undefined
  readonly isJson: boolean
}

/** Unless it is `printed`, nothing was written. */
export type ListingOutcome =
  | { readonly kind: 'printed' | 'no-headers' | 'unknown-architecture' | 'no-code' }
  | { readonly kind: 'damaged'; readonly reason: string }

/** How many bytes of code are listed in one write. */
const BATCH_BYTES = 8192

export async function printListing(context: JobContext, options: ListingOptions): Promise<ListingOutcome> {
  const [input] = context.inputs
  const { base, rawData } = options
  const { program, problem } = rawData
    ? { program: rawProgram(input.size, { ...options, data: rawData }), problem: undefined }
    : tryToReadProgram(input)
  if (problem !== undefined) return { kind: 'damaged', reason: problem }
  if (!program) return { kind: 'no-headers' }
  const architecture = options.architecture ?? program.architecture
  if (!architecture) return { kind: 'unknown-architecture' }
  const parts = partsToList(program, options)
  if (parts.length === 0) return { kind: 'no-code' }
  const code = { ...(base === undefined || rawData ? program : rebased(program, base)), architecture }
  await printParts(context, code, parts, options.isJson ? jsonFormat : textFormat(architecture))
  return { kind: 'printed' }
}

/** The code in a range. A range of a program that has none is listed whole, since it was asked for. */
function partsToList({ regions }: Program, { range, rawData }: ListingOptions): Range[] {
  const code = regions
    .filter(({ kind }) => kind === 'code')
    .flatMap((region) => overlap(region, range ?? region) ?? [])
  return code.length === 0 && range && lengthOf(range) > 0 && !rawData ? [range] : code
}

/** Moves a program so that its headers are at `base`, or its first code if the headers are not loaded. */
function rebased(program: Program, base: number): ProgramCode {
  const { addresses, regions, globalPointer } = program
  const firstCode = regions.find(({ kind }) => kind === 'code')?.start ?? 0
  const distance = base - (addresses.addressOf(0) ?? addresses.addressOf(firstCode) ?? 0)
  const moved = (address: number | undefined): number | undefined =>
    address === undefined ? undefined : address + distance
  return {
    ...program,
    globalPointer: moved(globalPointer),
    addresses: {
      locate: (address) => addresses.locate(address - distance),
      addressOf: (location) => moved(addresses.addressOf(location)),
    },
  }
}

async function printParts(
  { inputs: [input], sink, progress }: JobContext,
  program: ProgramCode,
  parts: readonly Range[],
  format: ListingFormat,
): Promise<void> {
  const disassembler = await loadDisassembler()
  const total = totalLengthOf(parts)
  let done = 0
  for (const part of parts) {
    const region = decodeName(regionAt(program, part.start)?.name ?? '')
    let text = format.heading(region)
    let batchStart = -Infinity
    let batchHex = ''
    for (const instruction of disassembler.iterate(input, program, part)) {
      const { offset, length } = instruction
      if (offset >= batchStart + BATCH_BYTES) {
        progress(done + Math.max(0, offset - part.start), total)
        if (text !== '') await sink.write(Buffer.from(text))
        text = ''
        batchStart = offset
        batchHex = readBytes(input, rangeAt(offset, BATCH_BYTES + MAX_INSTRUCTION_BYTES)).toString('hex')
      }
      const at = offset - batchStart
      text += format.instruction(instruction, batchHex.slice(2 * at, 2 * (at + length)), region)
    }
    await sink.write(Buffer.from(text))
    done += lengthOf(part)
  }
}
