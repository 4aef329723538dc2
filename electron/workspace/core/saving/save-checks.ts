// The questions that come before a save. Each throws Cancelled unless the user agrees.

import path from 'node:path'
import { exposedSourcesOf } from '#engine/core/document/backup'
import type { Target } from '#engine/core/file/target'
import { isCurrentVersion } from '#engine/core/saving/in-place-route'
import type { DiskFile } from '../documents/disk-file'
import type { OpenDocument } from '../documents/open-document'
import type { Messages } from '../services/messages'
import { reloadKeepingEdits } from '../watching/watching'

/** Asks where another program has, or may have, changed bytes that the document still reads from a file. */
export async function confirmBytes(messages: Messages, diskFile: DiskFile): Promise<void> {
  const { file } = diskFile
  const { origin, content } = file.document
  const exposed = exposedSourcesOf(content)
  for (const source of exposed) {
    if (source === origin || !(await source.isReadable()) || source.touches === 0) continue
    await messages.ask({
      title: `${path.basename(source.path)} has changed on disk`,
      detail: `Some bytes of ${file.name} are read from it. It looks the same, but they may no longer be the bytes that you put here.`,
      choices: ['Save Anyway'],
    })
  }

  if (!origin || diskFile.path === undefined || !exposed.has(origin) || (await origin.isReadable())) return
  await messages.ask({
    title: `${file.name} was rewritten by another program`,
    detail:
      'The bytes that you did not edit are gone. Your edits can be made to its new bytes, at the same offsets, which may no longer suit them.',
    choices: ['Save With New Bytes'],
  })
  await reloadKeepingEdits(diskFile)
}

/** Asks before a document is saved over what another program has written to its file. */
export async function confirmOverwrite(
  messages: Messages,
  diskFile: DiskFile,
  target: Target,
): Promise<void> {
  const { stamp } = target
  const { file } = diskFile
  const { origin } = file.document
  const isCurrent = origin !== undefined && (await isCurrentVersion(origin, target))
  if (!stamp || (isCurrent && !diskFile.hasUnprovenHistory)) return
  const isTouched = isCurrent || (origin !== undefined && origin.touches > 0 && stamp.size === origin.size)
  await messages.ask({
    title: `${file.name} has changed on disk`,
    detail: isTouched
      ? 'It may only have been touched: it has a new time, and the same size. If any bytes did change, saving may replace them.'
      : 'It was written after you opened it. Saving replaces those changes with what you see here.',
    choices: ['Overwrite'],
  })
}

/** Asks before Save As puts `file` in the place of another open document that has unsaved edits. */
export async function confirmTakeover(
  messages: Messages,
  file: OpenDocument,
  other: OpenDocument,
): Promise<void> {
  if (!other.document.isModified) return
  await messages.ask({
    title: `Discard your changes to ${other.name}?`,
    detail: `It is open, with unsaved edits. They will be lost if ${file.name} takes its place.`,
    choices: ['Discard and Replace'],
  })
}
