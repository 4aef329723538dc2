import { randomBytes } from 'node:crypto'
import path from 'node:path'
import { UserError } from '#shared/errors'
import { syncFolder } from '../file/app-folders'
import { disk, type Stats, withFile } from '../file/disk'
import { logError } from '../file/error-log'
import { OperationError, reasonFor, tolerating } from '../file/errors'
import { checkSpace } from '../file/free-space'
import { beginJournal } from '../file/journal'
import { Source } from '../file/source'
import { canRenameOverOpenFiles, cleanUpReplacement, swapIn } from '../file/swap'
import { checkUnchanged, type Consent, isWritable, type Target } from '../file/target'
import { type TaskContext, throwIfCancelled } from '../task/task-context'
import type { WriteHooks } from './write-hooks'

export interface Replacement extends TaskContext, WriteHooks {
  /** The least disk space that the new content can take. */
  readonly space: number
  /** Permissions for a file that does not exist yet, before the umask. */
  readonly mode: number
  /** A file that does not exist yet gets this one's owner and group. If it cannot have the group, it is private. */
  readonly ownedLike?: Stats | undefined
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
  if (!(await isWritable(folder))) throw new OperationError('its folder is read-only')
  if (target.stats && target.stats.nlink > 1n) await replacement.consent('hard-links')
  await checkSpace(folder, replacement.space)

  const stem = path.join(folder, `.hexwright-${randomBytes(8).toString('hex')}`)
  const intent = {
    route: 'replace',
    target: target.path,
    temporary: `${stem}.tmp`,
    aside: `${stem}.old`,
  } as const
  // Where one rename does it all, the journal only says what to sweep up, which is no reason to refuse a save.
  const journal = await beginJournal(intent).catch((error: unknown) => {
    if (!canRenameOverOpenFiles()) throw error
    logError('write a journal', error)
  })

  let source: Source | undefined
  try {
    await withFile(intent.temporary, 'wx', (descriptor) => fill(descriptor, target.stats, replacement))
    // Opened afresh to read: a program cannot be run while a descriptor can write to it.
    source = await Source.open(intent.temporary, target.path)
    await replacement.beforeCommitting?.()
    await checkUnchanged(target)
    throwIfCancelled(replacement)
    await swapIn(intent)
    await syncFolder(folder).catch((error: unknown) => {
      const name = path.basename(target.path)
      throw new UserError(`${name} was written, but may not survive a power cut: ${reasonFor(error)}.`, {
        cause: error,
      })
    })
    return source
  } catch (error) {
    await source?.release()
    throw error
  } finally {
    await cleanUpReplacement(intent).then(
      () => journal?.finish(),
      (error: unknown) => {
        logError('clean up after replacing a file', error)
        journal?.abandon()
      },
    )
  }
}

async function fill(descriptor: number, old: Stats | undefined, replacement: Replacement): Promise<void> {
  if (old && !(await copyOwner(descriptor, old))) await replacement.consent('owner')
  const mode = old ? Number(old.mode) & 0o7777 : await prepareNewFile(descriptor, replacement)
  await replacement.beforeWriting?.()
  await replacement.write(descriptor)
  // After the owner and the writes, each of which clears the set-user-ID bit. FAT has no modes to set.
  await tolerating(['EPERM', 'ENOTSUP', 'ENOSYS'], disk.fchmod(descriptor, mode))
  await disk.fsync(descriptor)
}

/** Gives a new file its owner and group, and resolves to the mode that it should have. */
async function prepareNewFile(descriptor: number, { mode, ownedLike }: Replacement): Promise<number> {
  const hasOtherGroup =
    ownedLike &&
    !(await copyOwner(descriptor, ownedLike)) &&
    (await disk.fstat(descriptor)).gid !== ownedLike.gid
  return mode & ~process.umask() & (hasOtherGroup ? 0o700 : 0o777)
}

async function copyOwner(descriptor: number, { uid, gid }: Stats): Promise<boolean> {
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
