import type { Architecture } from '#shared/features/programs'
import { contains, type Range, rangeAt } from '#shared/range'
import { OperationError } from '../../../core/file/errors'
import type { JobContext, Reader } from '../../../core/jobs/job'
import { type Program, readProgram, type Region, regionAt, type SymbolTable } from '../../programs'
import { scanArm } from './arm'
import { scanArm64 } from './arm64'
import { ReferenceCollector } from './reference-collector'
import type { SortedReferences } from './reference-list'
import { scanRiscV } from './riscv'
import type { CodeBlock, CodeScanner } from './scanner'
import { scanThumb } from './thumb'
import { scanRelativeTables, scanWords, type TableStart } from './words'
import { scanX86 } from './x86'

export const CODE_SCANNERS: Record<Architecture, CodeScanner> = {
  x86: scanX86,
  'x86-64': scanX86,
  arm: scanArm,
  thumb: scanThumb,
  arm64: scanArm64,
  riscv32: scanRiscV,
  riscv64: scanRiscV,
}

/** A region is scanned in blocks of about this size, which end where a function does if that is known. */
const BLOCK_BYTES = 4 * 2 ** 20
/** Blocks overlap by this much, so that a reference across their border is found in the second. */
const OVERLAP_BYTES = 64

/** Finds every reference in a program. `onProgress` is called often, and may throw to stop it. */
export function findReferences(input: Reader, program: Program, onProgress: () => void): SortedReferences {
  const references = new ReferenceCollector(program, input.size)
  const buffer = Buffer.allocUnsafeSlow(Math.min(input.size, BLOCK_BYTES + OVERLAP_BYTES))
  function* blocksOf(kind: Region['kind']): Generator<CodeBlock> {
    for (const region of program.regions.filter((candidate) => candidate.kind === kind)) {
      for (const { start, end } of splitAtFunctions(region, program.symbols)) {
        const address = program.addresses.addressOf(start)
        if (address === undefined) continue
        const bytes = buffer.subarray(0, Math.min(end + OVERLAP_BYTES, region.end) - start)
        onProgress()
        input.read(start, bytes)
        yield { bytes, offset: start, address, program, references }
      }
    }
  }

  if (program.architecture) for (const block of blocksOf('code')) CODE_SCANNERS[program.architecture](block)
  const isRaw = program.regions.every(({ kind }) => kind === 'code')
  const tableStarts = findTableStarts(references, program)
  program.findTableReferences(references)
  for (const block of blocksOf(isRaw ? 'code' : 'data')) {
    if (program.hasUnlistedPointers) scanWords(block)
    const range = rangeAt(block.offset, block.bytes.length)
    scanRelativeTables(
      block,
      tableStarts.filter(({ location }) => contains(range, location)),
    )
  }
  return references.finish()
}

/** Finds the references of a program that has headers. If those are damaged, it leaves it to the analysis to say so. */
export function scanProgram({ inputs: [input], progress }: JobContext): SortedReferences | undefined {
  try {
    const program = readProgram(input)
    return program && findReferences(input, program, () => progress(0, 1))
  } catch (error) {
    if (error instanceof OperationError) return undefined
    throw error
  }
}

function* splitAtFunctions(region: Range, symbols: SymbolTable): Generator<Range> {
  for (let start = region.start; start < region.end;) {
    const limit = start + BLOCK_BYTES
    const lastFunction = symbols.all[symbols.indexFrom(limit) - 1]?.start ?? start
    const end = limit >= region.end ? region.end : lastFunction > start ? lastFunction : limit
    yield { start, end }
    start = end
  }
}

/** The aligned places in data that the references so far point to, in order. */
function findTableStarts(references: ReferenceCollector, program: Program): TableStart[] {
  const { count, offsets, targets } = references
  const data = program.regions.filter(({ kind }) => kind === 'data')
  const [lowest, highest] = [data[0]?.start ?? 0, data.at(-1)?.end ?? 0]
  const users = new Map<number, number>()
  for (let index = 0; index < count; index++) {
    const target = targets[index]!
    if (
      target % 4 === 0 &&
      target >= lowest &&
      target < highest &&
      regionAt(program, target)?.kind === 'data'
    )
      users.set(target, offsets[index]!)
  }
  return Array.from(Int32Array.from(users.keys()).toSorted(), (location) => ({
    location,
    usedAt: users.get(location)!,
  }))
}
