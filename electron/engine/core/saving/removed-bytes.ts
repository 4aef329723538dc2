import { lengthOf, type Range, rangeAt, subtractRanges } from '#shared/range'
import { readRange } from '../document/read-range'
import { concatRanges, type Slice, sliceOfSource } from '../document/slice'
import { ensureFolder, folderPath } from '../file/app-folders'
import { checkSpace, isDiskFull } from '../file/free-space'
import { KeptBytes, MAX_KEPT_IN_MEMORY } from '../file/kept-bytes'
import { withNewScratchFile } from '../file/scratch'
import { sourceOf } from '../file/shift-plan'
import type { Source } from '../file/source'
import { copyJob } from '../jobs/copy-job'
import { runJob } from '../jobs/run-job'
import type { TaskContext } from '../task/task-context'
import type { OrderedEdits } from './ordered-edits'
import { maxHoleBytes, spaceToCopy } from './space-to-copy'

/** What a shift's journal can take, at most. */
const JOURNAL_BYTES = 128 * 2 ** 20

/** Whether the state folder has room for what a shift removes, even if the file grows on the same disk. */
export async function canKeepRemoved(
  edits: OrderedEdits,
  origin: Source,
  task: TaskContext,
): Promise<boolean> {
  const folder = await ensureFolder(folderPath('state'))
  const needed = await spaceToCopy([removedBy(edits, origin).slice], folder, task)
  if (needed <= MAX_KEPT_IN_MEMORY) return true
  return checkSpace(folder, needed + JOURNAL_BYTES).then(
    () => true,
    (error: unknown) => (isDiskFull(error) ? false : Promise.reject(error)),
  )
}

/** Copies what a shift will remove. The caller must close the result, after any source has taken what it needs. */
export async function keepRemoved(
  edits: OrderedEdits,
  origin: Source,
  task: TaskContext,
): Promise<KeptBytes> {
  const { ranges, slice } = removedBy(edits, origin)
  const store =
    slice.length <= MAX_KEPT_IN_MEMORY
      ? await readRange(slice, rangeAt(0, slice.length))
      : await withNewScratchFile(async (descriptor) => {
          const output = { descriptor, sparse: maxHoleBytes(slice) > 0 }
          await runJob(copyJob, { inputs: [slice], options: undefined, output }, task)
          return { descriptor, path: 'a scratch file' }
        })
  let end = 0
  const kept = new KeptBytes(origin.size)
  kept.add(
    ranges.map((range) => ({
      offset: range.start,
      length: lengthOf(range),
      store,
      start: (end += lengthOf(range)) - lengthOf(range),
    })),
  )
  return kept
}

function removedBy({ survivors }: OrderedEdits, origin: Source): { ranges: Range[]; slice: Slice } {
  const ranges = subtractRanges([rangeAt(0, origin.size)], survivors.map(sourceOf))
  return { ranges, slice: concatRanges(sliceOfSource(origin), ranges) }
}
