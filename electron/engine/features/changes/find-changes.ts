import type { ListedChange, Series } from '#shared/features/changes'
import type { AddressDifference } from '#shared/features/diff'
import { rangeAt } from '#shared/range'
import { readRange } from '../../core/document/read-range'
import { rangesOf, type Slice } from '../../core/document/slice'
import { MIN_PARALLEL_BYTES, runJob, runJobInParallel } from '../../core/jobs/run-job'
import type { TaskContext } from '../../core/task/task-context'
import { hunkAt, hunkCountOf, MoveIndex } from '../diff'
import { hasProgramSignature, SIGNATURE_BYTES } from '../programs'
import type { Analysis, AnalysisOptions } from './analyse'
import { analyseJob, scanProgramJob } from './jobs'
import { MAX_GUESSED_BYTES } from './limits'
import { addressChanges } from './listing/address-changes'
import { markKindOf } from './listing/mark-kind'
import { unpackChange } from './listing/packed-changes'

/** With more differences than this, files that are too large to be programs are listed as the diff gave them. */
const MAX_ANALYSED_DIFFERENCES = 20_000

/** The changes between two files, in order. There may be a million, so each is made when it is asked for. */
export interface ChangeList extends Omit<Analysis, 'changes'> {
  /** It includes those that are ignored, and each place of a series. */
  readonly count: number
  readonly ignoredCount: number
  /** The changes are just the diff's own differences, with no names and no descriptions. */
  readonly isPlain?: boolean
  at(index: number): ListedChange
}

export interface ChangeOptions extends Omit<AnalysisOptions, 'gaps' | 'bases' | 'references'> {
  /** The address of each file's first byte. A file that has none is taken to be loaded where the other is. */
  readonly bases?: readonly [number | undefined, number | undefined]
  /** Whether both are firmware images, whose gaps differ from any byte. */
  readonly areImages?: boolean
  /** They are listed first. */
  readonly addressDifferences?: readonly AddressDifference[]
}

/** Refines the plain differences between two slices. */
export async function findChanges(
  a: Slice,
  b: Slice,
  { addressDifferences = [], ...options }: ChangeOptions,
  task: TaskContext,
): Promise<ChangeList> {
  const list = await findChangesOfBytes(a, b, options, task)
  const metadata = addressChanges(addressDifferences)
  const rulesFor = ({ where }: ListedChange): number[] =>
    options.ignore.flatMap((rule, index) => (rule.kind === 'name' && where.includes(rule.name) ? index : []))
  const first = metadata.map((change) => ({ ...change, isIgnored: rulesFor(change).length > 0 }))
  return {
    ...list,
    series: list.series.map(({ title, ids }) => ({ title, ids: ids.map((id) => first.length + id) })),
    isPlain: list.isPlain && first.length === 0,
    count: first.length + list.count,
    ignoredCount: first.filter(({ isIgnored }) => isIgnored).length + list.ignoredCount,
    unmatchedRules: list.unmatchedRules.filter((index) => !metadata.flatMap(rulesFor).includes(index)),
    at: (index) => first[index] ?? list.at(index - first.length),
  }
}

/** How many changes there are, but for those that are ignored. A series counts as one. */
export function changeCountOf({ count, ignoredCount, series }: ChangeList): number {
  return series.reduce((rest, { ids }) => rest - (ids.length - 1), count - ignoredCount)
}

/** For each change that is in a series, that series. */
export function seriesById({ series }: ChangeList): Map<number, Series> {
  return new Map(series.flatMap((own) => own.ids.map((id) => [id, own] as const)))
}

export async function isProgram(content: Slice): Promise<boolean> {
  return hasProgramSignature(await readRange(content, rangeAt(0, Math.min(content.length, SIGNATURE_BYTES))))
}

async function findChangesOfBytes(
  a: Slice,
  b: Slice,
  { areImages, ...options }: ChangeOptions,
  task: TaskContext,
): Promise<ChangeList> {
  const { hunks, template, ignore, bases: [aBase, bBase] = [] } = options
  const anyBase = aBase ?? bBase
  const bases = anyBase === undefined ? undefined : ([anyBase, bBase ?? anyBase] as const)
  const isLarge = hunkCountOf(hunks) > MAX_ANALYSED_DIFFERENCES && a.length > MAX_GUESSED_BYTES
  const isPlain = isLarge && !template && !bases && ignore.length === 0 && !(await isProgram(a))
  if (hunks.length === 0 || isPlain) return plainList(options)
  const gaps = areImages ? ([rangesOf(a, 'gaps'), rangesOf(b, 'gaps')] as const) : undefined
  const isScannedApart =
    !areImages && a.length >= MIN_PARALLEL_BYTES && (await isProgram(a)) && (await isProgram(b))
  const threads = [a, b].map((content) => ({ inputs: [content], options: undefined }))
  const references = isScannedApart ? await runJobInParallel(scanProgramJob, threads, task) : undefined
  const { changes, ...analysis } = await runJob(
    analyseJob,
    { inputs: [a, b], options: { ...options, bases, gaps, references } },
    task,
  )
  return {
    ...analysis,
    count: changes.count,
    ignoredCount: changes.ignoredCount,
    at: (index) => unpackChange(changes, index),
  }
}

function plainList({ hunks, moves }: ChangeOptions): ChangeList {
  const moveIndex = new MoveIndex(moves)
  const where: readonly string[] = []
  return {
    isPlain: true,
    series: [],
    bookkeeping: [],
    count: hunkCountOf(hunks),
    ignoredCount: 0,
    shiftedCount: 0,
    ignoredShiftedCount: 0,
    summary: undefined,
    notes: [],
    unmatchedRules: [],
    at(index): ListedChange {
      const { aOffset, aLength, bOffset, bLength } = hunkAt(hunks, index)
      const box = { a: rangeAt(aOffset, aLength), b: rangeAt(bOffset, bLength) }
      return { kind: markKindOf(box, moveIndex), where, aOffset, aLength, bOffset, bLength, form: 'bytes' }
    },
  }
}
