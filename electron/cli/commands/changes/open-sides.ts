import { type Slice, sliceOfSource } from '#engine/core/document/slice'
import { explainFailure } from '#engine/core/file/errors'
import type { Source } from '#engine/core/file/source'
import type { TaskContext } from '#engine/core/task/task-context'
import { guessImageFormat } from '#engine/features/formats/detect'
import { importText } from '#engine/features/formats/import'
import type { ImageAddresses } from '#shared/features/diff'
import { printError } from '../../terminal/terminal'

/** One of the two files. Its content is the file's own bytes, or those that its records spell. */
export interface OpenedSide {
  readonly source: Source
  readonly content: Slice
  readonly image?: ImageAddresses
}

export async function openSide(source: Source, task: TaskContext): Promise<OpenedSide> {
  const text = sliceOfSource(source)
  const format = await explainFailure(`read ${source.path}`, () => guessImageFormat(text))
  if (!format) return { source, content: text }
  const { content, base, entry, note } = await explainFailure(`import ${source.path}`, () =>
    importText(text, { format }, task),
  )
  if (note !== undefined) printError(`${source.path}: ${note}`)
  return { source, content, image: { load: base, start: entry?.address } }
}
