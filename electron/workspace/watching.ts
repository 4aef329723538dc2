import { mapPieces, concat, type Slice, sliceOfSource, subslice } from '#engine/document/slice'
import { disk } from '#engine/file/disk'
import { unlessMissing } from '#engine/file/faults'
import { openSource } from '#engine/file/open'
import type { Source } from '#engine/file/source'
import { sameStamp, stampOf } from '#engine/file/stamp'
import { isWritable } from '#engine/file/target'
import { rangeAt } from '#shared/range'
import type { FileDocument } from './file-document'
import type { Workspace } from './workspace'

/**
 * Finds out what other programs have done to a document's file, and reloads it if it has no edits.
 * This is polled, since change notifications miss network drives and files that are replaced.
 */
export async function checkOnDisk(workspace: Workspace, file: FileDocument): Promise<void> {
  const { path, document } = file
  const { origin } = document
  if (path === undefined || origin?.kind !== 'file' || file.isClosed) return
  const stats = await unlessMissing(disk.stat(path))
  const isSame = stats && sameStamp(stampOf(stats), origin.stamp) && (await origin.isIntact())
  const onDisk = isSame ? 'same' : stats?.isFile() ? 'changed' : 'missing'
  const isReadOnly = onDisk !== 'missing' && !(await isWritable(path))
  if (onDisk !== file.onDisk || isReadOnly !== file.isReadOnly) workspace.changed()
  file.isReadOnly = isReadOnly
  try {
    if (onDisk === 'changed' && !document.isModified) await reload(file, 'unless-edited')
  } finally {
    if (document.origin === origin) file.onDisk = onDisk
  }
}

/** Shows the file as it is on disk, after asking if that loses edits. */
export async function revert({ messages }: Workspace, file: FileDocument): Promise<void> {
  if (file.document.isModified) {
    await messages.ask({
      title: `Discard your changes to ${file.name}?`,
      detail: 'It will be read from disk again. This cannot be undone.',
      choices: ['Discard'],
    })
  }
  await file.inTurn(() => reload(file, 'dropping-edits'))
}

export async function reload(
  file: FileDocument,
  manner: 'unless-edited' | 'dropping-edits' | 'keeping-edits',
): Promise<void> {
  const { document } = file
  const { origin } = document
  if (file.path === undefined || !origin) return
  const source = await openSource(file.path)
  try {
    const hasGrown =
      source.stamp.identity === origin.stamp.identity &&
      source.size > origin.size &&
      (await origin.isIntact())
    const { content, isModified } = document
    if (file.isClosed || (isModified && manner === 'unless-edited')) return
    file.onDisk = 'same'
    document.reload(source, hasGrown && !isModified ? origin.size : 0)
    if (manner === 'keeping-edits') {
      const moved = mapPieces(content, (piece) =>
        piece.store === origin ? subslice(sliceOfSource(source), rangeAt(piece.start, piece.length)) : piece,
      )
      document.edit({ range: rangeAt(0, source.size), inserted: withGrowth(moved, origin.size, source) })
    }
  } finally {
    await source.release()
  }
  await document.tidy()
}

/** Edits that were made to a shorter file are followed by what it has gained since. */
export function withGrowth(content: Slice, oldSize: number, source: Source): Slice {
  return concat(content, subslice(sliceOfSource(source), { start: oldSize, end: source.size }))
}
