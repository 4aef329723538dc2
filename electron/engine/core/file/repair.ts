import path from 'node:path'
import { SerialQueue } from '#shared/serial-queue'
import type { TaskContext } from '../task/task-context'
import { syncFolder } from './app-folders'
import { disk, withFile } from './disk'
import { logAndContinue, logError } from './error-log'
import { reasonFor, tolerating, unlessMissing } from './errors'
import {
  abandonedJournals,
  type DecodedJournal,
  decodeJournal,
  journalFolder,
  journalPathWithTag,
  type SaveIntentOf,
  UNOWNED_TAG,
} from './journal'
import { type Extent, extentOf } from './overlay'
import { fingerprintBefore, patchesIn, patchStateOf, readPatched, restoreOldBytes } from './patches'
import { setAside } from './private-files'
import { isAbandoned, processTag } from './process-tag'
import { Source } from './source'
import { stampOf } from './stamp'
import { cleanUpReplacement } from './swap'

/** No save in place goes on writing for this long, so a file that was modified later was modified by another program. */
const MAX_SAVE_MS = 30 * 60 * 1000

const repairs = new SerialQueue()

/**
 * Cleans up after every save that was interrupted, and returns what the user should be told. It never throws.
 * `onNotice` is told beforehand of a repair that may take long.
 */
export function repairInterruptedSaves({ onNotice }: TaskContext = {}): Promise<string[]> {
  return repairs.run(async () => {
    const notices: string[] = []
    const names = await unlessMissing(disk.readdir(journalFolder())).catch(
      logAndContinue('list the journals'),
    )
    for (const name of names ?? []) {
      const file = path.join(journalFolder(), name)
      if (
        name.endsWith('.damaged') ||
        !(abandonedJournals.has(file) || name.startsWith(UNOWNED_TAG) || (await isAbandoned(name)))
      )
        continue
      const notice = await claimAndRepair(file, { onNotice }).catch(
        (error: unknown) =>
          `Could not clean up after an interrupted save: ${reasonFor(error)}. Its journal is in ${journalFolder()}.`,
      )
      if (notice !== undefined) notices.push(notice)
    }
    return notices
  })
}

/** Renaming a journal to our own tag keeps two processes from repairing one file. */
async function claimAndRepair(abandoned: string, task: TaskContext): Promise<string | undefined> {
  if (!abandoned.endsWith('.journal')) return unlessMissing(disk.unlink(abandoned)).then(() => undefined)
  const file = journalPathWithTag(abandoned, await processTag())
  if (!(await unlessMissing(disk.rename(abandoned, file).then(() => true)))) return undefined
  abandonedJournals.add(file)

  const bytes = await disk.readFile(file)
  let journal: DecodedJournal
  try {
    journal = decodeJournal(bytes)
  } catch (error) {
    logError('read a journal', error)
    return `The journal of an interrupted save is damaged, or from a newer Hexwright. It was set aside as ${await setAside(file)}.`
  }

  const { intent, body } = journal
  const outcome =
    intent.route === 'shift'
      ? await (await import('./shift-repair')).repairShift(file, { ...journal, intent }, task)
      : intent.route === 'replace'
        ? await repairReplacement(intent)
        : await rollBack(intent, body)
  if (outcome === 'foreign' && intent.route === 'shift') {
    return `A save of ${intent.target} was interrupted, and the file has since been changed or moved, so it was left alone, and may be unusable. If you can put it back as it was, rename ${await setAside(file)} to end in .journal, and the save will be finished.`
  }
  if (outcome === 'foreign') {
    return `A save of ${intent.target} was interrupted, and the file has since been changed or moved, so it was left alone. The old bytes are in ${await setAside(file)}.`
  }
  await disk.unlink(file)
  if (outcome === 'finished') return `The save of ${intent.target} has been finished.`
  return outcome === 'restored'
    ? `A save of ${intent.target} was interrupted. The file has been put back as it was.`
    : undefined
}

/** A killed process may have left its renames unsynced, and they must not outlive its journal that way. */
async function repairReplacement(intent: SaveIntentOf<'replace'>): Promise<'whole' | 'restored'> {
  const outcome = await cleanUpReplacement(intent)
  await unlessMissing(syncFolder(path.dirname(intent.target)))
  return outcome
}

async function rollBack(
  intent: SaveIntentOf<'in-place'>,
  body: Uint8Array,
): Promise<'whole' | 'restored' | 'foreign'> {
  const patches = patchesIn(intent, body)
  const inspect = async (descriptor: number): Promise<'whole' | 'torn' | 'foreign'> => {
    const file = { descriptor, path: intent.target }
    const { ino, size, mtimeMs } = await disk.fstat(descriptor)
    const progress = await patchStateOf(file, Number(size), patches, intent)
    if (progress === 'before' || progress === 'after') {
      // A killed process may have left it whole only in memory. Windows cannot sync what is open only to read.
      await tolerating(['EPERM'], disk.fsync(descriptor))
      return 'whole'
    }
    const isOurs =
      progress === 'torn' && String(ino) === intent.inode && Number(mtimeMs) < intent.started + MAX_SAVE_MS
    return isOurs && (await fingerprintBefore(file, patches, intent.oldSize)) === intent.fingerprint
      ? 'torn'
      : 'foreign'
  }

  // A folder that is missing may be on a disk that is not mounted yet, so that throws, and the journal stays.
  await disk.stat(path.dirname(intent.target))
  const state = (await tolerating(['ENOENT', 'EISDIR'], withFile(intent.target, 'r', inspect))) ?? 'foreign'
  if (state !== 'torn') return state
  await withFile(intent.target, 'r+', async (descriptor) => {
    const stamp = stampOf(await disk.fstat(descriptor))
    const torn: Extent[] = []
    for (const patch of patches)
      torn.push(
        extentOf(patch.offset, await readPatched({ descriptor, path: intent.target }, stamp.size, patch)),
      )
    await Source.overwriting(stamp, torn, () =>
      restoreOldBytes(descriptor, patches, intent.oldSize, BigInt(intent.modified)),
    )
  })
  return 'restored'
}
