import path from 'node:path'
import { logAndContinue } from '#engine/core/file/error-log'
import { explainFailure } from '#engine/core/file/errors'
import { Source } from '#engine/core/file/source'
import { findTarget } from '#engine/core/file/target'
import { UnfinishedShift } from '#engine/core/saving/unfinished-shift'
import { writeSlice } from '#engine/core/saving/write-file'
import { formatSize } from '#shared/text/format'
import type { DiskFile } from '../documents/disk-file'
import type { OpenDocument } from '../documents/open-document'
import type { Messages } from '../services/messages'
import { writeGuardedFile } from './guarded-writes'
import { refuseLocked } from './locks'
import { diskFilesAt } from './open-files'
import { confirmBytes, confirmOverwrite, confirmTakeover } from './save-checks'
import type { WriteServices } from './write-services'

/** The most disk space that replaced files may take, for the sake of undo. */
const UNDO_BUDGET = 32 * 2 ** 30

export interface SaveServices extends WriteServices {
  /** Resolves once the recovery logs agree with what has been saved. */
  readonly flushRecovery: () => Promise<unknown>
}

/** Saves a document to a path that the user has `chosen`, or else to its own. */
export async function saveFile(services: SaveServices, diskFile: DiskFile, chosen?: string): Promise<void> {
  const { tabs, messages, preferences } = services
  const { file } = diskFile
  const { document } = file
  /** The other documents that were open on the destination, each with the version that the user has given up. */
  const displaced = new Map<DiskFile, number>()

  const saveTo = async (destination: string): Promise<void> => {
    await confirmBytes(messages, diskFile)
    const target = await findTarget(destination)
    // The write would refuse too, but only after the questions.
    await refuseLocked(tabs, target, file)
    for (const other of await diskFilesAt(tabs, target)) {
      if (other === diskFile) await confirmOverwrite(messages, diskFile, target)
      else {
        await confirmTakeover(messages, file, other.file)
        displaced.set(other, other.file.document.version)
      }
    }
    await document.save(async (content) => {
      const name = path.basename(destination)
      const { origin } = document
      const source = await writeGuardedFile(
        services,
        { target, name, verb: 'Saving', saved: file, origin, extent: 'whole' },
        (options) => writeSlice(content, target, options),
      )
      diskFile.markSavedTo(destination)
      return source
    })
  }

  await file.diskQueue.run(async () => {
    if (file.isClosed) return
    const destination = chosen ?? file.pathOrName
    await explainFailure(
      `save ${path.basename(destination)}`,
      () =>
        saveTo(destination)
          .catch((error: unknown) => showIfUnfinished(diskFile, error))
          .finally(() => endShift(messages, file)),
      'The file is unchanged, and your edits are still open.',
    )
    messages.withdraw(({ message }) => message.startsWith(`Could not save ${path.basename(destination)}:`))
    preferences.addRecent(destination)
    await services.flushRecovery()
    if (await document.releaseUnneededSources(UNDO_BUDGET)) {
      messages.tell(
        `The oldest undo steps of ${file.name} were forgotten: they kept more than ${formatSize(UNDO_BUDGET)} of replaced files on disk.`,
      )
    }
  })

  // One file has one document. Closing the other waits for its queue, so it must not happen within this one's.
  for (const [other, version] of displaced) {
    if (other.file.document.isModified && other.file.document.version !== version) {
      messages.tell(`${other.file.name} was edited while it was being replaced, so it stays open as a copy.`)
      other.becomeCopy()
    } else if (!file.isClosed) await tabs.replaceFile(other.file, file)
  }
}

function endShift(messages: Messages, file: OpenDocument): void {
  if (file.shiftStage) messages.withdraw(({ message }) => message === file.shiftingMessage)
  file.shiftStage = undefined
}

/** After a shift that stopped halfway, the repair makes the edits. Saving them again would make them twice. */
async function showIfUnfinished({ file }: DiskFile, error: unknown): Promise<never> {
  if (!(error instanceof UnfinishedShift && error.hasBegun)) throw error
  const source = await Source.open(error.file).catch(logAndContinue('open a file whose save is unfinished'))
  if (source) file.document.reload(source, 0, 'clear-history')
  await source?.release()
  throw error
}

/** Where a save dialog starts. A device is never offered as a place to save. */
export function suggestedPath(file: OpenDocument): string {
  return file.document.origin?.kind === 'device' ? file.name : file.pathOrName
}
