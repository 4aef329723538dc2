import type { DetailLine } from '#shared/contracts/changes'
import { type DetailView, type ListedChange, rangeOfChange } from '#shared/features/changes'
import { onEachSide, type Side } from '#shared/protocol/pane'
import { lengthOf } from '#shared/range'
import { codecOf, type Encoding, UTF_8 } from '#shared/text/encodings/encoding'
import { serveQuestions } from '../../../core/jobs/serve-questions'
import type { FilePairContext } from '../../diff'
import { loadDemangler, loadDisassembler } from '../../disassembly'
import { type Program, rawProgram, regionAt, tryToReadProgram } from '../../programs'
import { loadFieldLookup, type Template } from '../../structure'
import { formatHexAddress, nameOfLocation } from '../listing/locations'
import { namelessPlace, type PlaceLookup } from '../listing/places'
import { programPlaces } from '../listing/program-places'
import { templatePlaces } from '../listing/template-places'
import type { ProgramReadings } from '../matching/version'
import { codeLines } from './code-lines'
import { fieldLines, WORD_BYTES } from './field-lines'
import { textLines } from './text-lines'

/** How the analysis read the two files. */
export interface ExplorerOptions {
  readonly readings: ProgramReadings | undefined
  readonly template: Template | undefined
  /** The address of each side's first byte, as the grid shows it. */
  readonly bases: readonly [number, number]
  /** What each side's text is read as. The default is UTF-8. */
  readonly encodings?: readonly [Encoding, Encoding]
}

interface ChangeLines {
  /** The views that suit the change, and the one that was listed. */
  readonly views: readonly DetailView[]
  readonly view: DetailView
  readonly sides: readonly [readonly DetailLine[], readonly DetailLine[]]
}

export interface ChangeExplorer {
  /** If `wanted` is not given or does not suit the change, the best view is picked. */
  listLines(change: ListedChange, wanted: DetailView | undefined): Promise<ChangeLines>
  /** `0x52F80 <note+0x10>`, for a location on each side. */
  describeTargets(targets: readonly [number, number]): [string, string]
}

/** Answers questions about the changes between two files, until its session is closed. */
export async function exploreChanges(
  context: FilePairContext,
  { readings, template, bases, encodings = [UTF_8, UTF_8] }: ExplorerOptions,
): Promise<ChangeExplorer | undefined> {
  const { inputs, progress } = context
  const programs = onEachSide((side): Program | undefined =>
    readings === 'headers'
      ? tryToReadProgram(inputs[side]).program
      : readings && rawProgram(inputs[side].size, readings[side]),
  )
  const demangle = await loadDemangler()
  const openFieldLookup = template && !readings && (await loadFieldLookup())
  const fieldLookups = onEachSide(
    (side) => openFieldLookup && openFieldLookup(inputs[side], template, () => progress(0, 1)),
  )

  const placesOn = (side: Side): PlaceLookup => {
    const [program, fieldAt] = [programs[side], fieldLookups[side]]
    if (program) return programPlaces(inputs[side], program, demangle)
    return fieldAt ? templatePlaces(fieldAt) : namelessPlace
  }

  const linesOf = async (change: ListedChange, view: DetailView): Promise<ChangeLines['sides']> => {
    const disassembler = view === 'code' && (await loadDisassembler())
    return onEachSide((side) => {
      const [input, program, range] = [inputs[side], programs[side], rangeOfChange(change, side)]
      if (disassembler && program) return codeLines(disassembler, input, program, range)
      if (view === 'text') return textLines(input, range, bases[side], codecOf(encodings[side]))
      const options = {
        phase: change.bOffset % WORD_BYTES,
        isBigEndian: program?.isBigEndian ?? false,
        base: bases[side],
      }
      return fieldLines(input, placesOn(side), range, options)
    })
  }

  return serveQuestions<ChangeExplorer>(context, {
    async listLines(change, wanted): Promise<ChangeLines> {
      const side = lengthOf(rangeOfChange(change, 1)) > 0 ? 1 : 0
      const program = programs[side]
      const mayBeCode =
        program?.architecture && regionAt(program, rangeOfChange(change, side).start)?.kind === 'code'
      const views: DetailView[] = mayBeCode ? ['code', 'fields', 'text'] : ['fields', 'text']
      const isCode = change.form === 'code' || (mayBeCode && readings === 'headers')
      const best = isCode ? 'code' : change.form === 'text' ? 'text' : 'fields'
      const view = views.find((own) => own === wanted) ?? views.find((own) => own === best) ?? 'fields'
      return { views, view, sides: await linesOf(change, view) }
    },

    describeTargets: (targets) =>
      onEachSide((side) => {
        const [program, target] = [programs[side], targets[side]]
        const address = formatHexAddress(program?.addresses.addressOf(target) ?? target)
        const name = program && (nameOfLocation(program, target, demangle) ?? regionAt(program, target)?.name)
        return name ? `${address} <${name}>` : address
      }),
  })
}
