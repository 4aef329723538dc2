import type { TaskContext } from '../task/task-context'
import { disk, withFile } from './disk'
import { OperationError, unlessMissing } from './errors'
import type { OpenFile } from './exact-io'
import type { DecodedJournal, SaveIntentOf } from './journal'
import { readRanges } from './range-io'
import { isAsLeft } from './shift-evidence'
import { type Entry, ProgressLog } from './shift-log'
import type { ShiftPlan } from './shift-plan'
import { prepareShift, undoPreparing } from './shift-preparation'
import { rollForward, type Shift } from './shift-stages'

export type ShiftOutcome = 'whole' | 'restored' | 'finished' | 'foreign'

/** Finishes an interrupted shift or, if it had not yet moved a byte, gives it up. */
export async function repairShift(
  journalPath: string,
  { intent, body, recordLength }: DecodedJournal<SaveIntentOf<'shift'>>,
  task: TaskContext,
): Promise<ShiftOutcome> {
  return withFile(journalPath, 'r+', async (journal) => {
    const log = new ProgressLog(
      { descriptor: journal, path: journalPath },
      recordLength,
      intent.plan.windowBytes,
    )
    const entries = await log.load()
    if (entries.length === 0) return 'whole'
    const repair = (descriptor: number): Promise<ShiftOutcome> =>
      repairFile({ file: { descriptor, path: intent.target }, intent, addedBytes: body, log, task }, entries)
    const stats = await unlessMissing(disk.stat(intent.target))
    // Its disk may not be mounted yet, so the journal stays.
    if (!stats) throw new OperationError(`${intent.target} is missing, and will be finished if it comes back`)
    if (!stats.isFile()) return 'foreign'
    return withFile(intent.target, 'r+', repair)
  })
}

async function repairFile(shift: Shift, entries: readonly Entry[]): Promise<ShiftOutcome> {
  const { file, intent, task } = shift
  const latest = entries.at(-1)!
  const isPreparing = latest.stage.name === 'prepare'
  if (isPreparing && !(await hasBeenExtended(file, intent.plan))) {
    // The bytes are the old ones, though a killed process may have left a change of size unsynced.
    await disk.fsync(file.descriptor)
    return 'whole'
  }
  task.onNotice?.(
    `A save of ${intent.target} was interrupted. Finishing it may take as long as copying the file.`,
  )
  if (!(await isAsLeft(file, intent, latest))) return 'foreign'
  if (isPreparing && Number((await disk.fstat(file.descriptor)).size) === intent.plan.newSize) {
    await undoPreparing(file, intent)
    return 'restored'
  }
  // Bytes that were appended to the longer file are already where the new one needs them.
  if (isPreparing) await prepareShift(file, intent.plan, task)
  await rollForward(shift, entries)
  return 'finished'
}

async function hasBeenExtended(file: OpenFile, { oldSize, newSize }: ShiftPlan): Promise<boolean> {
  if (newSize <= oldSize || Number((await disk.fstat(file.descriptor)).size) < newSize) return false
  return (await readRanges(file, [{ start: oldSize, end: newSize }])).every((byte) => byte === 0)
}
