import { exposedSourcesOf } from '#engine/core/document/backup'
import { editsBetween } from '#engine/core/document/edits-between'
import { concat, mapPieces, type Slice, sliceOfSource, subslice } from '#engine/core/document/slice'
import { disk } from '#engine/core/file/disk'
import { unlessMissing } from '#engine/core/file/errors'
import { openSource } from '#engine/core/file/open-source'
import type { Source } from '#engine/core/file/source'
import { sameStamp, stampOf } from '#engine/core/file/stamp'
import { isWritable } from '#engine/core/file/target'
import { rangeAt } from '#shared/range'
import type { DiskFile } from '../documents/disk-file'
import type { Messages } from '../services/messages'

/** What another program did to a file. It is `touched` if it has a new time, but the same size and samples. */
type OutsideChange = 'appended' | 'touched' | 'rewritten'

/**
 * Finds out what other programs have done to a document's file, and reloads it if it has no edits.
 * This is polled, since change notifications miss network drives and files that are replaced.
 */
export async function checkOnDisk(diskFile: DiskFile, onChange: () => void): Promise<void> {
  const { path, file } = diskFile
  const { document } = file
  const { origin } = document
  if (path === undefined || origin?.kind !== 'file' || file.isClosed) return
  const stats = await unlessMissing(disk.stat(path))
  const isIntact = await origin.isIntact()
  const isSame = stats && sameStamp(stampOf(stats), origin.stamp) && isIntact
  const onDisk = isSame ? 'same' : stats?.isFile() ? 'changed' : 'missing'
  const isReadOnly = onDisk !== 'missing' && !(await isWritable(path))
  const before = diskFile.onDisk
  if (isReadOnly !== diskFile.isReadOnly) onChange()
  diskFile.isReadOnly = isReadOnly
  let isReloaded = false
  try {
    if (onDisk === 'changed' && !document.isModified) isReloaded = await reloadUnedited(diskFile)
    else reportTouches(diskFile, origin)
  } finally {
    if (document.origin === origin) diskFile.onDisk = isReloaded ? 'same' : onDisk
    if (diskFile.onDisk !== before) onChange()
  }
}

/** Shows the file as it is on disk, after asking if that loses edits. */
export async function revert(messages: Messages, diskFile: DiskFile): Promise<void> {
  const { file } = diskFile
  if (file.document.isModified) {
    await messages.ask({
      title: `Discard your changes to ${file.name}?`,
      detail: 'It will be read from disk again. This cannot be undone.',
      choices: ['Discard'],
    })
  }
  await file.diskQueue.run(() => reopen(diskFile, (source) => load(diskFile, source, 0, 'clear-history')))
}

/** Reads the file again, and makes the unsaved edits to its new bytes, at the same offsets. */
export async function reloadKeepingEdits(diskFile: DiskFile): Promise<void> {
  const { document } = diskFile.file
  await reopen(diskFile, (source, origin) => {
    const moved = mapPieces(document.content, (piece) =>
      piece.store === origin
        ? { ...subslice(sliceOfSource(source), rangeAt(piece.start, piece.length)), isCopy: piece.isCopy }
        : piece,
    )
    load(diskFile, source, 0, 'clear-history')
    diskFile.file.restoreEdits(editsBetween(source, withGrowth(moved, origin.size, source)))
  })
}

/** Edits that were made to a shorter file are followed by what it has gained since. */
export function withGrowth(content: Slice, oldSize: number, source: Source): Slice {
  return concat(content, subslice(sliceOfSource(source), { start: oldSize, end: source.size }))
}

/** Reloads a document that has no edits. Resolves to false if it has gained some in the meantime. */
async function reloadUnedited(diskFile: DiskFile): Promise<boolean> {
  const { document } = diskFile.file
  await reopen(diskFile, (source, origin, change) => {
    if (document.isModified) return
    if (change === 'rewritten') return load(diskFile, source, 0, 'clear-history')
    if (change === 'touched') {
      load(diskFile, source, 0, 'keep-history')
      diskFile.hasUnprovenHistory = document.history.canUndo || document.history.canRedo
    }
    // Taking in new bytes starts every job again, so on a busy log none would ever end. The next check tries again.
    else if (origin.runningJobs === 0) load(diskFile, source, origin.size, 'keep-history')
  })
  return !document.isModified
}

/** A touch may have changed any byte that the document reads from its file, so views and searches must read them again. */
function reportTouches(diskFile: DiskFile, origin: Source): void {
  const { file } = diskFile
  if (origin.touches === diskFile.touchesReported) return
  diskFile.touchesReported = origin.touches
  if (origin.touches > 0 && exposedSourcesOf(file.document.content).has(origin)) file.document.invalidate()
}

/** Opens the file as it is now, and has `take` decide what the document makes of that. */
async function reopen(
  diskFile: DiskFile,
  take: (source: Source, origin: Source, change: OutsideChange) => void,
): Promise<void> {
  const { file } = diskFile
  const { origin } = file.document
  if (diskFile.path === undefined || !origin) return
  const source = await openSource(diskFile.path, { onNotice: diskFile.onNotice })
  try {
    const change = await changeBetween(origin, source)
    if (file.isClosed) return
    take(source, origin, change)
  } finally {
    await source.release()
  }
  await file.document.releaseUnneededSources()
}

async function changeBetween(origin: Source, source: Source): Promise<OutsideChange> {
  if (!(await origin.isReadable())) return 'rewritten'
  if (source.stamp.identity === origin.stamp.identity && source.size > origin.size) return 'appended'
  return source.size === origin.size && source.fingerprint === origin.fingerprint ? 'touched' : 'rewritten'
}

function load(
  diskFile: DiskFile,
  source: Source,
  unchanged: number,
  history: 'keep-history' | 'clear-history',
): void {
  diskFile.onDisk = 'same'
  diskFile.hasUnprovenHistory &&= history === 'keep-history'
  diskFile.file.document.reload(source, unchanged, history)
}
