import type { IgnoreRule, Series } from '#shared/features/changes'
import { onEachSide, type Side } from '#shared/protocol/pane'
import { lengthOf, rangeAt, shifted } from '#shared/range'
import { cachedReader } from '../../core/jobs/cached-reader'
import {
  type FilePairContext,
  hunkAt,
  hunkCountOf,
  HunkList,
  type Hunks,
  type Move,
  MoveIndex,
} from '../diff'
import { loadDemangler, loadDisassembler } from '../disassembly'
import { loadFieldLookup, type Template } from '../structure'
import { ChangeBuilder, type PlacedChange } from './listing/change-builder'
import { describeCode, describePointer, isLikelyCode } from './listing/describe-code'
import { describeData, type Description } from './listing/describe-data'
import { Ignoring } from './listing/ignoring'
import { markKindOf } from './listing/mark-kind'
import { packChanges, type PackedChanges } from './listing/packed-changes'
import { namelessPlace, type PlaceLookup } from './listing/places'
import { bookkeepingPlaces, programPlaces } from './listing/program-places'
import { ShiftedAddressTable } from './listing/shifted-address-table'
import { templatePlaces } from './listing/template-places'
import { realign } from './matching/realign'
import { OffsetMap, pairedRangesOf } from './matching/shifts'
import { TargetMatcher } from './matching/targets'
import type { ProgramReadings, Versions } from './matching/version'
import { walkDifferences } from './matching/walk'
import { openVersions, type VersionOptions } from './open-versions'
import { findSeries } from './series/find-series'

/** Later changes are listed with their places, but without their old and new content. */
const MAX_DESCRIBED_CHANGES = 20_000
const MAX_BYTES_TO_REALIGN_TWICE = 4 * 2 ** 20

export interface AnalysisOptions extends VersionOptions {
  readonly moves: readonly Move[]
  /** It names the places of files that are not programs. */
  readonly template?: Template | undefined
  readonly ignore: readonly IgnoreRule[]
  /** The user has said which bytes face each other, so programs are not aligned again. */
  readonly keepsAlignment?: boolean
  readonly wantsLayout?: boolean
}

/** All that is needed to show two programs side by side, as the analysis has paired them. */
interface ProgramLayout {
  /** Shifted addresses count as equal bytes here. */
  readonly hunks: Hunks
  readonly moves: readonly Move[]
  /** The numbers of a `ShiftedAddressTable`. */
  readonly shiftedAddresses: Int32Array
}

export interface Analysis {
  readonly changes: PackedChanges
  readonly series: readonly Series[]
  /** The names of the parts of a program that its tools keep, and whose changes mostly follow from others. */
  readonly bookkeeping: readonly string[]
  /** Only programs have these, and they have a layout only if it was wanted. */
  readonly readings?: ProgramReadings | undefined
  readonly layout?: ProgramLayout | undefined
  readonly shiftedCount: number
  readonly ignoredShiftedCount: number
  /** What the files were read as, such as "ELF, x86-64". */
  readonly summary: string | undefined
  readonly notes: readonly string[]
  /** The indexes of the rules in `ignore` that no difference has met. */
  readonly unmatchedRules: readonly number[]
}

/** Turns the differences between two files into changes. */
export async function analyse(job: FilePairContext, options: AnalysisOptions): Promise<Analysis> {
  const context = { ...job, inputs: onEachSide((side) => cachedReader(job.inputs[side])) }
  const { versions, readings, summary, note } = openVersions(context.inputs, options, () =>
    context.progress(0, 1),
  )
  const notes = new Set(note === undefined ? [] : [note])
  const ignoring = new Ignoring(options.ignore)
  const found = versions
    ? await analysePrograms(context, versions, options, ignoring)
    : await analyseData(context, options, ignoring, notes)
  return {
    series: [],
    bookkeeping: versions ? bookkeepingPlaces(versions[1].program) : [],
    shiftedCount: 0,
    ignoredShiftedCount: 0,
    ...found,
    readings,
    summary,
    notes: [...notes],
    unmatchedRules: ignoring.unmatched,
  }
}

async function analyseData(
  { inputs, progress }: FilePairContext,
  { hunks, moves, template }: AnalysisOptions,
  ignoring: Ignoring,
  notes: Set<string>,
): Promise<Pick<Analysis, 'changes'>> {
  const openFieldLookup = template && (await loadFieldLookup())
  const onExhausted = (): unknown => notes.add('There are too many differences to name the field of each.')
  const placesOn = (side: Side): PlaceLookup =>
    template && openFieldLookup
      ? templatePlaces(
          openFieldLookup(inputs[side], template, () => progress(0, 1)),
          onExhausted,
        )
      : namelessPlace
  const builder = new ChangeBuilder(inputs, [placesOn(0), placesOn(1)], ignoring)
  for (let index = 0; index < hunkCountOf(hunks); index++) {
    const { aOffset, aLength, bOffset, bLength } = hunkAt(hunks, index)
    progress(index, hunkCountOf(hunks))
    builder.add({ a: rangeAt(aOffset, aLength), b: rangeAt(bOffset, bLength) }, true)
  }
  return { changes: listChanges(builder.finish(), moves, (change) => describeData(inputs, builder, change)) }
}

async function analysePrograms(
  context: FilePairContext,
  versions: Versions,
  { hunks, moves, gaps, keepsAlignment, wantsLayout }: AnalysisOptions,
  ignoring: Ignoring,
): Promise<Omit<Analysis, 'bookkeeping' | 'summary' | 'notes' | 'unmatchedRules'>> {
  const { inputs, progress } = context
  const [a, b] = versions
  const given = new OffsetMap(pairedRangesOf(hunks, a.input.size), moves)
  let alignment = { offsets: given, moves, targets: new TargetMatcher(versions, given, inputs) }
  // A table that points into another table can be aligned only once that one is.
  const rounds = keepsAlignment ? 0 : a.input.size <= MAX_BYTES_TO_REALIGN_TWICE ? 2 : 1
  for (let round = 0; round < rounds; round++) alignment = realign(versions, alignment.targets, context)

  const demangle = await loadDemangler()
  const builder = new ChangeBuilder(
    inputs,
    [programPlaces(a.input, a.program, demangle), programPlaces(b.input, b.program, demangle)],
    ignoring,
  )
  const counts = { shiftedCount: 0, ignoredShiftedCount: 0 }
  const recorded = wantsLayout ? { hunks: new HunkList(), addresses: new ShiftedAddressTable() } : undefined
  walkDifferences(versions, alignment, gaps, {
    onProgress: (offset) => progress(offset, a.input.size),
    onChange(box): void {
      builder.add(box, false)
      const [aLength, bLength] = [lengthOf(box.a), lengthOf(box.b)]
      recorded?.hunks.add(box.a.start, aLength, box.b.start, bLength, Math.min(aLength, bLength))
    },
    onShiftedAddress(oldIndex, newIndex, start, end): void {
      const offsets = [a.references.offsets[oldIndex]!, b.references.offsets[newIndex]!] as const
      const rules = ignoring.hasRules
        ? ignoring.matching(offsets, ignoring.hasNames ? builder.placeAt(1, offsets[1]).where : [])
        : []
      ignoring.noteMatch(rules)
      counts[rules.length > 0 ? 'ignoredShiftedCount' : 'shiftedCount']++
      recorded?.addresses.add({
        ranges: [{ start, end }, shifted({ start, end }, offsets[1] - offsets[0])],
        targets: [a.references.targets[oldIndex]!, b.references.targets[newIndex]!],
        isIgnored: rules.length > 0,
      })
    },
  })
  const layout = recorded && {
    hunks: recorded.hunks.finish().slice(),
    moves: alignment.moves,
    shiftedAddresses: recorded.addresses.toNumbers(),
  }

  const disassembler = a.program.architecture && (await loadDisassembler())
  const describe = (change: PlacedChange): Description => {
    progress(1, 1)
    const side = lengthOf(change.b) > 0 ? 1 : 0
    const isCode =
      change.unit.isCode && isLikelyCode(versions[side], (side === 0 ? change.a : change.b).start)
    if (isCode && disassembler) return { form: 'code', ...describeCode(versions, change, disassembler) }
    const pointer = describePointer(versions, change, demangle)
    return pointer ? { form: 'value', ...pointer } : describeData(inputs, builder, change)
  }
  const placed = builder.finish()
  const changes = listChanges(placed, alignment.moves, describe)
  const series = disassembler
    ? findSeries(versions, alignment.targets, placed, changes.descriptions, disassembler)
    : []
  return { ...counts, layout, changes, series }
}

function listChanges(
  changes: readonly PlacedChange[],
  moves: readonly Move[],
  describe: (change: PlacedChange) => Description,
): PackedChanges {
  const moveIndex = new MoveIndex(moves)
  return packChanges(
    changes,
    changes.slice(0, MAX_DESCRIBED_CHANGES).map(describe),
    (change, { form, before, after }) => {
      const isWithinField = form === 'value' && before !== undefined && after !== undefined
      return isWithinField ? 'changed' : markKindOf(change, moveIndex)
    },
  )
}
