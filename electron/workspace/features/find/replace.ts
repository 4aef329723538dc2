import { explainFailure } from '#engine/core/file/errors'
import { editForHit, type NewBytes, replacementEdits, writeReplaced } from '#engine/features/search/replace'
import type { Search } from '#engine/features/search/search'
import { type Range, rangeAt } from '#shared/range'
import { editWithJobOutput, refuseGaps, unlessEdited } from '../../core/documents/job-edits'
import type { OpenDocument } from '../../core/documents/open-document'
import type { ScanView } from '../../core/scans/background-scan'
import type { JobList } from '../../core/services/job-list'

/** Replaces a range if it is exactly a hit, and resolves to where the replacement then is. */
export async function replaceHit(
  file: OpenDocument,
  { pass, base, content, task }: ScanView<Search>,
  range: Range,
  newBytes: NewBytes,
): Promise<Range | undefined> {
  const edit = await unlessEdited(file, async () => {
    const hit = await pass.hitAt(range.start - base, task)
    return hit && hit.end + base === range.end ? editForHit(content, range, newBytes) : undefined
  })
  if (!edit) return undefined
  file.document.edit(edit)
  return rangeAt(range.start, edit.inserted.length)
}

/** Replaces every hit as one undo step, and resolves to their number. */
export async function replaceAll(
  jobs: JobList,
  file: OpenDocument,
  { pass, base, content }: ScanView<Search>,
  newBytes: NewBytes,
): Promise<number> {
  const replacement = {
    content,
    range: rangeAt(base, pass.content.length),
    pattern: pass.pattern,
    ...newBytes,
  }
  const edits = await unlessEdited(file, () =>
    jobs.run(`Searching ${file.name}`, {}, (task) =>
      explainFailure(`search ${file.name}`, () => replacementEdits(replacement, task)),
    ),
  )
  if (edits) {
    file.document.edit(...edits)
    return edits.length
  }

  // There are too many hits to keep an edit for each, so the range is written out anew.
  refuseGaps(content, replacement.range)
  let count = 0
  await editWithJobOutput(
    jobs,
    file,
    { title: 'Replacing in', action: 'replace in' },
    async (output, task) => {
      const replaced = await writeReplaced(replacement, false, output, task)
      count = replaced.count
      return { range: replacement.range, changed: replaced.span }
    },
  )
  return count
}
