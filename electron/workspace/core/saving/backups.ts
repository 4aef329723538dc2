import path from 'node:path'
import { reasonFor } from '#engine/core/file/errors'
import { sameStamp, type Stamp } from '#engine/core/file/stamp'
import type { Target } from '#engine/core/file/target'
import { writeBackupFile } from '#engine/core/saving/backup-file'
import type { TaskContext } from '#engine/core/task/task-context'
import { Cancelled, UserError } from '#shared/errors'
import type { OpenDocument } from '../documents/open-document'
import { documentsAt } from './open-files'
import type { WriteServices } from './write-services'

interface Backup {
  /** The state of the file that was copied. */
  readonly stamp: Stamp
  /** Until the save succeeds, the backup serves only for as long as the file stays in that state. */
  isSavedOver: boolean
}

/** The backups that each document has made, by the real path of the file that was copied. */
const backupsOf = new WeakMap<OpenDocument, Map<string, Backup>>()

/** Copies the file that a document is about to be saved over, if the settings ask for that and it has not yet. */
export async function backUpOnce(
  { jobs, messages, preferences, tabs }: WriteServices,
  file: OpenDocument,
  target: Target,
  { signal }: TaskContext,
): Promise<void> {
  const { stamp } = target
  if (!preferences.settings.keepsBackups || !stamp) return
  const backups = backupsOf.get(file) ?? new Map<string, Backup>()
  const earlier = backups.get(target.path)
  if (earlier && (earlier.isSavedOver || sameStamp(earlier.stamp, stamp))) return

  const name = path.basename(target.path)
  const isReserved = async (candidate: Target): Promise<boolean> =>
    (await documentsAt(tabs, candidate)).length > 0
  const backup = await jobs
    .run(`Backing up ${name}`, { writes: true, signal }, (task) =>
      writeBackupFile(target, { ...task, isReserved }),
    )
    .catch((error: unknown) => {
      const outcome =
        error instanceof Cancelled ? 'was cancelled' : `failed: ${reasonFor(error).replace(/\.$/, '')}`
      throw new UserError(
        `The backup of ${name} ${outcome}. Nothing was saved, and your edits are still open. Backups can be turned off in Preferences.`,
        { cause: error },
      )
    })
  backupsOf.set(file, backups.set(target.path, { stamp, isSavedOver: false }))
  messages.tell(`Backed up ${name} as ${path.basename(backup)}.`)
}

/** Notes that a document has been saved to a target, so that the backup made for that stands for later saves too. */
export function noteSavedOver(file: OpenDocument, target: Target): void {
  const backup = backupsOf.get(file)?.get(target.path)
  if (backup && sameStamp(backup.stamp, target.stamp)) backup.isSavedOver = true
}
