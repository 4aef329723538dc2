import path from 'node:path'
import { checkInBounds } from './confinement'
import { disk, flags, type Stats } from './disk'
import { OperationError, tolerating, unlessMissing } from './errors'
import { refuseIfShifting } from './pending-shifts'
import { sameStamp, type Stamp, stampOf } from './stamp'

/** A path about to be written, as it was found. */
export interface Target {
  /** With symbolic links followed, so that a link stays a link and its file gets the bytes. */
  readonly path: string
  /** Undefined where there is no file yet. */
  readonly stats: Stats | undefined
  readonly stamp: Stamp | undefined
}

/** Something that writing a file would lose or override, and so needs the user's consent. */
export type ConsentReason = 'hard-links' | 'metadata' | 'owner' | 'write-protection'

/**
 * Resolves if the user accepts the loss, and throws otherwise. Each of the `consequences` is a clause, such as
 * "user alice could lose write access".
 */
export type Consent = (loss: ConsentReason, consequences?: readonly string[]) => Promise<unknown>

/** Every write to a user's file starts here. */
export async function findTarget(name: string): Promise<Target> {
  await checkInBounds(name)
  const real = await resolveLinks(name)
  await checkInBounds(real)
  const stats = await unlessMissing(disk.stat(real))
  return { path: real, stats, stamp: stats && stampOf(stats) }
}

/** Like `realpath`, but the file at the end of the links need not exist. */
async function resolveLinks(name: string): Promise<string> {
  const real = await unlessMissing(disk.realpath(name))
  if (real !== undefined) return real
  if (name.endsWith(path.sep)) throw new OperationError('that names a folder, not a file')
  const folder = await disk.realpath(path.dirname(name))
  const link = await tolerating(['ENOENT', 'EINVAL'], disk.readlink(name))
  return link === undefined
    ? path.join(folder, path.basename(name))
    : resolveLinks(path.resolve(folder, link))
}

export async function isWritable(name: string): Promise<boolean> {
  const granted = disk.access(name, flags.W_OK).then(() => true)
  return (await tolerating(['EACCES', 'EPERM', 'EROFS'], granted)) ?? false
}

/** Throws unless the target is a regular file that the user may write, or nothing yet. */
export async function checkWritable({ path: real, stats }: Target, consent: Consent): Promise<void> {
  if (!stats) return
  if (stats.isDirectory()) throw new OperationError('it is a folder')
  if (!stats.isFile()) throw new OperationError('it is a device or a pipe, not a regular file')
  await refuseIfShifting(real)
  if (!((await tolerating(['ETXTBSY'], isWritable(real))) ?? true))
    throw new OperationError('it is read-only')
  if (isWriteProtected(stats)) await consent('write-protection')
}

/** Whether a file's mode lets no one write it. The system lets root do so all the same. */
export function isWriteProtected({ mode }: { readonly mode: number | bigint }): boolean {
  return (Number(mode) & 0o222) === 0
}

/** Throws if another program has written, replaced, created or removed the target since it was found. */
export async function checkUnchanged(target: Target): Promise<void> {
  const stats = await unlessMissing(disk.stat(target.path))
  if (!sameStamp(stats && stampOf(stats), target.stamp))
    throw new OperationError('another program changed it in the meantime')
}
