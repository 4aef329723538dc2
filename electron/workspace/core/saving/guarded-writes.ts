// Every write to a user's file goes through one of these two, so that none can miss a lock or a backup.

import type { Source } from '#engine/core/file/source'
import type { Target } from '#engine/core/file/target'
import type { WriteOptions } from '#engine/core/saving/write-file'
import { type NamedSlice, writeFolder } from '#engine/core/saving/write-folder'
import { formatCount } from '#shared/text/format'
import type { OpenDocument } from '../documents/open-document'
import { backUpOnce, noteSavedOver } from './backups'
import { consentTo, consentToReplace } from './consent'
import { refuseLocked, refuseLockedIn } from './locks'
import { shiftOptionsFor } from './shift-offer'
import type { WriteServices } from './write-services'

interface FileWrite extends Pick<WriteOptions, 'origin' | 'extent'> {
  readonly target: Target
  /** What the user calls the target. */
  readonly name: string
  readonly verb: 'Saving' | 'Extracting'
  /** The document, if this is a save of it. Its own lock is then no obstacle, and the target may be backed up. */
  readonly saved?: OpenDocument | undefined
}

/** Runs `write` as a job, which must pass its options on to the engine. The caller owns one reference to the result. */
export function writeGuardedFile(
  services: WriteServices,
  { target, name, verb, saved, origin, extent }: FileWrite,
  write: (options: WriteOptions) => Promise<Source>,
): Promise<Source> {
  const { jobs, messages, tabs } = services
  const checkLocks = (): Promise<void> => refuseLocked(tabs, target, saved)
  const savedVersion = saved && { file: saved, version: saved.document.version }
  return jobs.run(`${verb} ${name}`, { writes: true }, async (task) => {
    await checkLocks()
    const source = await write({
      ...task,
      origin,
      extent,
      consent: consentTo(messages, name, task),
      ...(savedVersion && shiftOptionsFor(messages, savedVersion, name, task)),
      beforeWriting: async () => saved && backUpOnce(services, saved, target, task),
      // A document can be opened or locked while a long write goes on.
      beforeCommitting: checkLocks,
    })
    if (saved) noteSavedOver(saved, target)
    return source
  })
}

/** Writes parts of `origin` into a folder, as a job. */
export function writeGuardedFolder(
  { jobs, messages, tabs }: WriteServices,
  folder: string,
  parts: readonly NamedSlice[],
  origin: Source | undefined,
): Promise<void> {
  const names = parts.map(({ name }) => name)
  const checkLocks = (): Promise<void> => refuseLockedIn(tabs, folder, names)
  return jobs.run(`Writing ${formatCount(parts.length, 'file')}`, { writes: true }, async (task) => {
    await checkLocks()
    await writeFolder(folder, parts, {
      ...task,
      origin,
      consentToReplace: (taken) => consentToReplace(messages, taken, task),
      consentFor: (name) => consentTo(messages, name, task),
      beforeCommitting: checkLocks,
    })
  })
}
