import { formatSize } from '#shared/text/format'
import { disk } from './disk'
import { OperationError, reasonFor, REASONS, tolerating } from './errors'

class DiskFullError extends OperationError {}

/** Whether a write failed, or was not begun, for lack of room. */
export function isDiskFull(error: unknown): boolean {
  // A worker's error arrives as its reason alone.
  return error instanceof DiskFullError || [REASONS.ENOSPC, REASONS.EDQUOT].includes(reasonFor(error))
}

/** Throws unless the disk under `folder` has room for `needed` more bytes. */
export async function checkSpace(folder: string, needed: number): Promise<void> {
  const stats = await tolerating(['ENOSYS', 'ENOTSUP'], disk.statfs(folder))
  // Some network and FUSE file systems report no size at all.
  if (!stats || stats.blocks === 0) return
  const free = stats.bsize * (process.getuid?.() === 0 ? stats.bfree : stats.bavail)
  if (needed > free)
    throw new DiskFullError(
      `the disk is too full: ${formatSize(needed)} is needed, and ${formatSize(free)} is free`,
    )
}
