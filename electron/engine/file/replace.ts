import { randomBytes } from 'node:crypto'
import path from 'node:path'
import { throwIfCancelled, type Work } from '../jobs/work'
import { disk, type Stats, withFile } from './disk'
import { Fault, tolerating, unlessMissing } from './faults'
import { Source } from './source'
import { checkSpace } from './space'
import { checkUnchanged, checkWritable, type Consent, isWritable, type Target } from './target'

export interface Replacement extends Work {
  /** The least disk space that the new content can take. */
  readonly space: number
  /** Permissions for a file that does not exist yet, before the umask. */
  readonly mode: number
  readonly consent: Consent
  /** Writes the new content, at its full length. */
  readonly write: (descriptor: number) => Promise<unknown>
}

/**
 * Gives a path new content by renaming a finished file over it, so that it holds either all the old
 * bytes or all the new ones, whatever happens. The caller owns one reference to the result.
 */
export async function replaceFile(target: Target, replacement: Replacement): Promise<Source> {
  const folder = path.dirname(target.path)
  await checkWritable(target)
  if (!(await isWritable(folder))) throw new Fault('its folder is read-only')
  if (target.stats && target.stats.nlink > 1n) await replacement.consent('hard-links')
  await checkSpace(folder, replacement.space)

  const temporary = path.join(folder, `.hexwright-${randomBytes(8).toString('hex')}.tmp`)
  let source: Source | undefined
  try {
    await withFile(temporary, 'wx', (descriptor) => fill(descriptor, target.stats, replacement))
    // Opened afresh to read: a program cannot be run while a descriptor can write to it.
    source = await adoptAs(temporary, target.path)
    await checkUnchanged(target)
    throwIfCancelled(replacement)
    await disk.rename(temporary, target.path)
  } catch (error) {
    await source?.release()
    await unlessMissing(disk.unlink(temporary))
    throw error
  }
  await syncFolder(folder)
  return source
}

async function fill(descriptor: number, old: Stats | undefined, replacement: Replacement): Promise<void> {
  if (old && !(await takeOwner(descriptor, old))) await replacement.consent('owner')
  await replacement.write(descriptor)
  // After the owner and the writes, each of which clears the set-user-ID bit. FAT has no modes to set.
  const mode = old ? Number(old.mode) & 0o7777 : replacement.mode & ~process.umask()
  await tolerating(['EPERM', 'ENOTSUP', 'ENOSYS'], disk.fchmod(descriptor, mode))
  await disk.fsync(descriptor)
}

async function takeOwner(descriptor: number, { uid, gid }: Stats): Promise<boolean> {
  const current = await disk.fstat(descriptor)
  if (current.uid === uid && current.gid === gid) return true
  const give = async (owner: bigint): Promise<boolean> => {
    const given = disk.fchown(descriptor, Number(owner), Number(gid)).then(() => true)
    return (await tolerating(['EPERM', 'EINVAL', 'ENOTSUP'], given)) ?? false
  }
  if (await give(uid)) return true
  // The group can often be kept where the owner cannot.
  await give(current.uid)
  return false
}

async function adoptAs(temporary: string, finalPath: string): Promise<Source> {
  const descriptor = await disk.open(temporary, 'r')
  try {
    return await Source.adopt({ descriptor, path: finalPath }, 'file')
  } catch (error) {
    await disk.close(descriptor)
    throw error
  }
}

/** Makes a rename durable. Windows, and some network file systems, cannot sync a folder. */
async function syncFolder(folder: string): Promise<void> {
  await tolerating(['EPERM', 'EISDIR', 'EINVAL', 'ENOTSUP', 'EACCES'], withFile(folder, 'r', disk.fsync))
}
