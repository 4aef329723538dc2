import { rangesOf, type Slice, sliceOfSource, sourcesOf, subslice } from '#engine/core/document/slice'
import { explainFailure } from '#engine/core/file/errors'
import type { Source } from '#engine/core/file/source'
import { withRetained } from '#engine/core/file/source-refs'
import { scratchOf } from '#engine/core/file/spool'
import type { FileOutput } from '#engine/core/jobs/protocol'
import type { TaskContext } from '#engine/core/task/task-context'
import { Cancelled, UserError } from '#shared/errors'
import { type Range, rangeAt } from '#shared/range'
import type { JobList } from '../services/job-list'
import type { OpenDocument } from './open-document'

/** The part of a document that a job's output replaces. */
export interface ReplacedRange {
  readonly range: Range
  /** The part of `range` outside which the output is the same as the bytes before. */
  readonly changed?: Range
}

/** Words for a job on a document, whose name follows each. */
export interface JobWording {
  /** For the status bar, such as "Searching". */
  readonly title: string
  /** For an error, after "Could not", such as "search". */
  readonly action: string
}

/** Runs a step whose result is true only of the document's present content, and throws if that changes meanwhile. */
export async function unlessEdited<T>(file: OpenDocument, run: () => Promise<T>): Promise<T> {
  const { content, version } = file.document
  const result = await withRetained(sourcesOf(content), run)
  checkUnedited(file, version)
  return result
}

/** A job reads a gap as FF bytes, so its output would turn the gap into data. */
export function refuseGaps(content: Slice, range: Range): void {
  if (rangesOf(subslice(content, range), 'gaps').length > 0)
    throw new UserError(
      'That would fill a gap in the image. Select within one stretch of data, or fill the gap first.',
    )
}

/**
 * Streams a job's output to scratch space, and puts it in place of the range that `produce` resolves to, as one
 * undo step. Resolves to the range that the output then has.
 */
export async function editWithJobOutput(
  jobs: JobList,
  file: OpenDocument,
  { title, action }: JobWording,
  produce: (output: FileOutput, task: TaskContext) => Promise<ReplacedRange>,
): Promise<Range> {
  const { name, document } = file
  const { version } = document
  file.checkUnlocked()
  let replaced: ReplacedRange = { range: rangeAt(0, 0) }
  const writeScratch = (task: TaskContext): Promise<Source> =>
    scratchOf(name, async (descriptor) => (replaced = await produce({ descriptor, sparse: true }, task)))
  const output = await jobs.run(`${title} ${name}`, {}, (task) =>
    explainFailure(`${action} ${name}`, () => writeScratch(task), 'It is unchanged.'),
  )
  try {
    checkUnedited(file, version)
    const { range, changed = range } = replaced
    const inOutput = { start: changed.start - range.start, end: output.size - (range.end - changed.end) }
    document.edit({ range: changed, inserted: subslice(sliceOfSource(output), inOutput) })
    return rangeAt(range.start, output.size)
  } finally {
    await output.release()
  }
}

function checkUnedited({ isClosed, document, name }: OpenDocument, version: number): void {
  if (isClosed) throw new Cancelled()
  if (document.version !== version)
    throw new UserError(`${name} changed in the meantime, so nothing was done.`)
}
