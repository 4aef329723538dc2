import type { CodeListing } from '#shared/features/disassembly'
import { type Architecture, architectures } from '#shared/features/programs'
import { lengthOf, type Range } from '#shared/range'
import type { JobContext } from '../../core/jobs/job'
import { serveQuestions } from '../../core/jobs/serve-questions'
import { rawProgram, regionAt, tryToReadProgram } from '../programs'
import { loadDisassembler } from '.'
import { decodeName } from './decode-name'

export interface ExplorerOptions {
  /** It outranks what the headers say. Without headers, nothing is listed unless it is given. */
  readonly architecture: Architecture | undefined
  /** The address of the first byte, and the parts that are not gaps, if there are no headers. */
  readonly base: number
  readonly data: readonly Range[]
}

export interface CodeExplorer {
  /** So many instructions before and after an offset. If that is not in code, the main part of the code is listed. */
  listAround(offset: number, before: number, after: number): CodeListing
}

/** Lists the instructions of one file, until its session is closed. */
export async function exploreCode(
  context: JobContext,
  options: ExplorerOptions,
): Promise<CodeExplorer | undefined> {
  const [input] = context.inputs
  const { program: fromHeaders, problem } = tryToReadProgram(input)
  const architecture = options.architecture ?? fromHeaders?.architecture
  const program = { ...(fromHeaders ?? rawProgram(input.size, options)), architecture }
  const disassembler = architecture && (await loadDisassembler())
  const [largest] = program.regions
    .filter(({ kind }) => kind === 'code')
    .toSorted((a, b) => lengthOf(b) - lengthOf(a))
  const about = {
    format: fromHeaders?.format,
    architecture: fromHeaders?.architecture && architectures[fromHeaders.architecture].title,
    problem,
  }

  return serveQuestions<CodeExplorer>(context, {
    listAround(offset, before, after): CodeListing {
      const own = regionAt(program, offset)
      const region = own?.kind === 'code' ? own : largest
      if (!disassembler || !region)
        return { ...about, hasArchitecture: !!disassembler, section: '', instructions: [] }
      const start = region === own ? offset : region.start
      const instructions = disassembler.listAround(input, program, start, before, after)
      return { ...about, hasArchitecture: true, section: decodeName(region.name), instructions }
    },
  })
}
