import path from 'node:path'
import type { Slice } from '../document/slice'
import { codeOf } from '../file/errors'
import { JournalError } from '../file/journal'
import type { Source } from '../file/source'
import { sameStamp } from '../file/stamp'
import { type Consent, isWritable, type Target } from '../file/target'
import type { TaskContext } from '../task/task-context'
import { patchInPlace } from './in-place'
import { planInPlace, readPatches } from './in-place-plan'
import type { WriteHooks } from './write-hooks'

/** From this size on, rewriting a whole file for a small change would keep the user waiting. */
const LARGE_FILE_BYTES = 16 * 2 ** 20

/** Saves by the route In place, if that suits. Otherwise it resolves to undefined, and the file is as it was. */
export async function tryInPlace(
  content: Slice,
  target: Target,
  origin: Source,
  options: TaskContext & WriteHooks & { readonly consent: Consent },
): Promise<Source | undefined> {
  const { stats } = target
  if (!stats || !(await isCurrentVersion(origin, target))) return undefined
  const isLarge = origin.size >= LARGE_FILE_BYTES
  const hasOtherOwner = process.getuid !== undefined && BigInt(process.getuid()) !== stats.uid
  const suits = isLarge || stats.nlink > 1n || hasOtherOwner || !(await isWritable(path.dirname(target.path)))
  const plan = suits ? planInPlace(content, origin) : undefined
  // Where bytes move, a small file keeps its atomic rename, and the other names of a linked one their old bytes.
  if (!plan || (plan.movesBytes && (!isLarge || stats.nlink > 1n))) return undefined

  try {
    return await patchInPlace(
      target,
      await readPatches(content, origin, plan.ranges),
      content.length,
      options,
    )
  } catch (error) {
    // A program that is running cannot be written to, but it can be replaced. Replacing needs no room for a journal.
    if (codeOf(error) === 'ETXTBSY' || (plan.movesBytes && error instanceof JournalError)) return undefined
    throw error
  }
}

/** Whether a source holds just what the target's file does. */
export async function isCurrentVersion(origin: Source, { stamp }: Target): Promise<boolean> {
  return sameStamp(stamp, origin.stamp) && (await origin.isIntact())
}
