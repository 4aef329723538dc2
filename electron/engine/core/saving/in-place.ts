import path from 'node:path'
import { UserError } from '#shared/errors'
import { disk, type Stats, withFile } from '../file/disk'
import { OperationError, reasonFor } from '../file/errors'
import { checkSpace } from '../file/free-space'
import { beginJournal, type Journal } from '../file/journal'
import { applyPatches, fingerprintBefore, overlayOf, type Patch, restoreOldBytes } from '../file/patches'
import { restoreSpecialBits } from '../file/restore-stats'
import { Source } from '../file/source'
import { sameStamp, stampOf } from '../file/stamp'
import { checkUnchanged, type Consent, type Target } from '../file/target'
import { type TaskContext, throwIfCancelled } from '../task/task-context'
import { keepCapability } from './metadata/capability'
import type { WriteHooks } from './write-hooks'

/**
 * Overwrites parts of a file, under a journal from which they can be put back. The file keeps its
 * inode, and so its links, owner and attributes. The caller owns one reference to the result.
 */
export async function patchInPlace(
  target: Target,
  patches: readonly Patch[],
  newSize: number,
  task: TaskContext & WriteHooks & { readonly consent: Consent },
): Promise<Source> {
  const growth = patches.reduce(
    (sum, { before, after }) => sum + Math.max(0, after.length - before.length),
    0,
  )
  await checkSpace(path.dirname(target.path), growth)

  return withFile(target.path, 'r+', async (descriptor) => {
    const stats = await disk.fstat(descriptor)
    if (!sameStamp(stampOf(stats), target.stamp))
      throw new OperationError('another program changed it in the meantime')
    const restoreCapability = await keepCapability(descriptor, stats, task)
    await task.beforeWriting?.()
    const oldSize = Number(stats.size)
    const journal = await beginJournal(
      {
        route: 'in-place',
        target: target.path,
        inode: String(stats.ino),
        modified: String(stats.mtimeNs),
        fingerprint: await fingerprintBefore({ descriptor, path: target.path }, patches, oldSize),
        started: Date.now(),
        oldSize,
        newSize,
        patches: patches.map(({ offset, before, after }) => [offset, before.length, after.length]),
      },
      patches.flatMap(({ before, after }) => [before, after]),
    )
    try {
      await task.beforeCommitting?.()
      await checkUnchanged(target)
      throwIfCancelled(task)
    } catch (error) {
      await journal.finish()
      throw error
    }

    let isUndone = false
    const write = async (): Promise<Source> => {
      try {
        await applyPatches(descriptor, patches, newSize)
        await restoreSpecialBits(descriptor, Number(stats.mode))
        restoreCapability()
        const source = await Source.open(target.path)
        await journal.finish()
        return source
      } catch (error) {
        await rollBack(
          descriptor,
          patches,
          stats,
          journal,
          `${path.basename(target.path)}: ${reasonFor(error)}`,
        )
        isUndone = true
        restoreCapability()
        throw error
      }
    }
    return Source.overwriting(stampOf(stats), overlayOf(patches), write, () => isUndone)
  })
}

async function rollBack(
  descriptor: number,
  patches: readonly Patch[],
  stats: Stats,
  journal: Journal,
  failure: string,
): Promise<void> {
  try {
    await restoreOldBytes(descriptor, patches, Number(stats.size), stats.mtimeNs)
    await restoreSpecialBits(descriptor, Number(stats.mode))
  } catch (error) {
    journal.abandon()
    const rest =
      'It is partly written, and will be put back when Hexwright next opens it. Your edits are still open.'
    throw new UserError(`Could not save ${failure}. ${rest}`, { cause: error })
  }
  await journal.finish()
}
