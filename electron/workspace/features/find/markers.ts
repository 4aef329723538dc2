import type { TaskContext } from '#engine/core/task/task-context'
import { findMarker, type Marker } from '#engine/features/search/markers'
import type { Markers } from '#shared/contracts/find'
import { type Range, rangeAt } from '#shared/range'
import { unlessEdited } from '../../core/documents/job-edits'
import type { OpenDocument } from '../../core/documents/open-document'
import type { Inputs } from '../../core/inputs/inputs'

/** Finds the range between two markers. */
export function rangeBetween(
  inputs: Inputs,
  file: OpenDocument,
  markers: Markers,
  task: TaskContext,
): Promise<Range> {
  const { content } = file.document
  const find = async (text: string, name: string, which: Marker['which'], from: number): Promise<Range> =>
    findMarker(
      content,
      { pattern: await inputs.loadPattern(text, file.display.inputCodec), name, which },
      from,
      task,
    )
  const { start, end, takesLastStart, keepsStart, keepsEnd } = markers

  return unlessEdited(file, async () => {
    const first = start
      ? await find(start, 'The start marker', takesLastStart ? 'last' : 'first', 0)
      : rangeAt(0, 0)
    const last = end ? await find(end, 'The end marker', 'first', first.end) : rangeAt(content.length, 0)
    return { start: keepsStart ? first.start : first.end, end: keepsEnd ? last.end : last.start }
  })
}
