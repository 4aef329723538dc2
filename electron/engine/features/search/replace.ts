import type { Pattern } from '#shared/bytes/pattern'
import { lengthOf, type Range, rangeAt, shifted } from '#shared/range'
import type { Edit } from '../../core/document/document'
import { readRange } from '../../core/document/read-range'
import { copyOf, type Slice, sliceOfBytes, subslice } from '../../core/document/slice'
import type { Sink } from '../../core/jobs/job'
import type { FileOutput } from '../../core/jobs/protocol'
import { runJob } from '../../core/jobs/run-job'
import type { TaskContext } from '../../core/task/task-context'
import { hitCountsFor } from './hit-counts'
import { firstDisjointHitsJob, replaceHitsJob } from './jobs'
import { bytesNeededBy, checkHitLength, checkPatternLength } from './kept-bytes'
import type { ReplaceResult } from './replace-job'

/** Up to this many replacements are edits of their own, which leave all other bytes where they are. */
const MAX_EDITS = 2000

/** With `??`, each edit holds its own copy of the replacement. This limits their total size. */
const MAX_COPIED_BYTES = 16 * 2 ** 20

/** What takes the place of each hit. */
export interface NewBytes {
  readonly bytes: Slice
  /** The indexes in `bytes`, in order, at which the hit's own byte stays. */
  readonly kept: readonly number[]
}

export interface Replacement extends NewBytes {
  readonly content: Slice
  readonly range: Range
  readonly pattern: Pattern
}

/** The first hits in a range, from left to right and without overlaps. */
export async function firstDisjointHitsIn(
  content: Slice,
  range: Range,
  pattern: Pattern,
  maxHits: number,
  task: TaskContext,
): Promise<Range[]> {
  const options = { hitCounts: hitCountsFor(pattern, lengthOf(range)), maxHits }
  const hits = await runJob(
    firstDisjointHitsJob,
    { inputs: [subslice(content, range)], options, priority: 'foreground' },
    task,
  )
  return hits.map((hit) => shifted(hit, range.start))
}

/** The edits that replace every hit, last first. Undefined if there are too many, and they must be streamed. */
export async function replacementEdits(
  replacement: Replacement,
  task: TaskContext,
): Promise<Edit[] | undefined> {
  const { content, range, pattern, bytes, kept } = replacement
  checkPatternLength(pattern, kept)
  const maxEdits =
    kept.length === 0 ? MAX_EDITS : Math.min(MAX_EDITS, Math.floor(MAX_COPIED_BYTES / bytes.length))
  const hits = await firstDisjointHitsIn(content, range, pattern, maxEdits + 1, task)
  if (hits.length > maxEdits) return undefined
  const edits: Edit[] = []
  for (const hit of hits) edits.push(await editForHit(content, hit, replacement))
  return edits.toReversed()
}

/** The edit that replaces one hit. */
export async function editForHit(content: Slice, hit: Range, { bytes, kept }: NewBytes): Promise<Edit> {
  if (kept.length === 0) return { range: hit, inserted: copyOf(bytes) }
  checkHitLength(hit, kept)
  const original = await readRange(content, rangeAt(hit.start, bytesNeededBy(kept)))
  const merged = await readRange(bytes, rangeAt(0, bytes.length))
  for (const index of kept) merged[index] = original[index]!
  return { range: hit, inserted: sliceOfBytes(merged) }
}

/** Writes the range with every hit replaced. */
export function writeReplaced(
  { content, range, pattern, bytes, kept }: Replacement,
  keepsRest: boolean,
  output: FileOutput | Sink,
  task: TaskContext,
): Promise<ReplaceResult> {
  const options = { hitCounts: hitCountsFor(pattern, lengthOf(range)), range, keepsRest, kept }
  return runJob(replaceHitsJob, { inputs: [content, bytes], options, output }, task)
}
