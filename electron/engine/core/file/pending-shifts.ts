import path from 'node:path'
import * as v from 'valibot'
import { disk, withFile } from './disk'
import { logAndContinue } from './error-log'
import { OperationError, unlessMissing } from './errors'
import { journalFolder } from './journal'
import { peekHeader } from './records'

const headerSchema = v.object({ route: v.literal('shift'), target: v.string() })

/**
 * Whether a file is being shifted, by any process, or was left half shifted. `real` has no symbolic link in it.
 * `own` is a journal that does not count.
 */
export async function hasPendingShift(real: string, own?: string): Promise<boolean> {
  const names = await unlessMissing(disk.readdir(journalFolder())).catch(logAndContinue('list the journals'))
  for (const name of names ?? []) {
    const journal = path.join(journalFolder(), name)
    if (!name.endsWith('.journal') || journal === own) continue
    const header = await withFile(journal, 'r', (descriptor) =>
      peekHeader({ descriptor, path: journal }),
    ).catch(logAndContinue('read a journal'))
    if (v.is(headerSchema, header) && header.target === real) return true
  }
  return false
}

/** Anything that was written to such a file would be built on half-moved bytes, and would stop its repair. */
export async function refuseIfShifting(real: string, own?: string): Promise<void> {
  if (await hasPendingShift(real, own))
    throw new OperationError(`an earlier save of it has not finished. Its journal is in ${journalFolder()}`)
}
