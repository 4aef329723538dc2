import { randomBytes } from 'node:crypto'
import path from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { Cancelled, UserError } from '#shared/errors'
import { rangeAt } from '#shared/range'
import { readRange } from '../document/read-range'
import { concat, type Slice, subslice } from '../document/slice'
import { disk, withFile } from '../file/disk'
import { logAndContinue } from '../file/error-log'
import { OperationError, reasonFor } from '../file/errors'
import { checkSpace } from '../file/free-space'
import { beginJournal } from '../file/journal'
import { takeSamples } from '../file/shift-evidence'
import { ProgressLog } from '../file/shift-log'
import { MARKER_BYTES } from '../file/shift-plan'
import { prepareShift, undoPreparing } from '../file/shift-preparation'
import { rollForward, type Shift } from '../file/shift-stages'
import { Source } from '../file/source'
import { sameStamp, stampOf } from '../file/stamp'
import { checkUnchanged, type Consent, type Target } from '../file/target'
import { type TaskContext, throwIfCancelled } from '../task/task-context'
import { keepCapability } from './metadata/capability'
import type { OrderedEdits } from './ordered-edits'
import { planShift } from './plan-shift'
import { keepRemoved } from './removed-bytes'
import type { ShiftOptions } from './shift-route'
import { UnfinishedShift } from './unfinished-shift'
import type { WriteHooks } from './write-hooks'

/** A file that was written this recently is watched for as long again, to see whether it is growing. */
const QUIET_MS = 1000

type ShiftTask = TaskContext &
  WriteHooks &
  Pick<ShiftOptions, 'shiftWindowBytes'> & { readonly consent: Consent; readonly keepsRemoved: boolean }

/**
 * Saves by moving bytes within the file, with no second copy. Once the first has moved, the file is neither the old one
 * nor the new one until this ends, or a repair does. Unless it `keepsRemoved`, every other source of the file is lost.
 * The caller owns one reference to the result.
 */
export async function shiftFile(
  content: Slice,
  edits: OrderedEdits,
  target: Target,
  origin: Source,
  task: ShiftTask,
): Promise<Source> {
  await refuseIfGrowing(target, task)
  const { plan, unmoved, neededBytes } = await planShift(edits, origin, content.length, task.shiftWindowBytes)
  await checkSpace(path.dirname(target.path), neededBytes)
  const newContent = concat(...plan.added.map((range) => subslice(content, range)))
  const addedBytes = await readRange(newContent, rangeAt(0, newContent.length))

  await withFile(target.path, 'r+', async (descriptor) => {
    const file = { descriptor, path: target.path }
    const stats = await disk.fstat(descriptor)
    if (!sameStamp(stampOf(stats), target.stamp))
      throw new OperationError('another program changed it in the meantime')
    const restoreCapability = await keepCapability(descriptor, stats, task.consent)
    await task.beforeWriting?.()
    const intent = {
      route: 'shift',
      target: target.path,
      inode: String(stats.ino),
      modified: String(stats.mtimeNs),
      mode: Number(stats.mode),
      // These values are rare in text, which is what gets appended to a file.
      marker: Buffer.from(randomBytes(MARKER_BYTES).map((byte) => byte | 0x80)).toString('hex'),
      samples: await takeSamples(file, plan, unmoved),
      plan,
    } as const
    const removed = task.keepsRemoved ? await keepRemoved(edits, origin, task) : undefined
    try {
      await Source.shifting(
        stampOf(stats),
        { survivors: edits.survivors, removed: removed?.overlay },
        () => runJournalled({ file, intent, addedBytes, task }, target, task).finally(restoreCapability),
        (error) => !(error instanceof UnfinishedShift),
      )
    } finally {
      await removed?.close()
    }
  })
  return Source.open(target.path).catch((error: unknown) => {
    throw new UserError(
      `${path.basename(target.path)} was written, but cannot be opened again: ${reasonFor(error)}.`,
      { cause: error },
    )
  })
}

async function runJournalled(shift: Omit<Shift, 'log'>, target: Target, hooks: WriteHooks): Promise<void> {
  const { windowBytes } = shift.intent.plan
  const journal = await beginJournal(shift.intent, [shift.addedBytes], ProgressLog.sizeFor(windowBytes))
  const descriptor = await disk.open(journal.path, 'r+').catch(async (error: unknown) => {
    await journal.finish()
    throw error
  })
  const log = new ProgressLog({ descriptor, path: journal.path }, journal.length, windowBytes)
  const [outcome] = await Promise.allSettled([runShift({ ...shift, log }, target, hooks)])
  // All that was written to it has been synced, so failing to close it changes nothing.
  await disk.close(descriptor).catch(logAndContinue('close a journal'))
  if (outcome.status === 'rejected' && outcome.reason instanceof UnfinishedShift) journal.abandon()
  else await journal.finish()
  if (outcome.status === 'rejected') throw outcome.reason
}

async function runShift(shift: Shift, target: Target, hooks: WriteHooks): Promise<void> {
  const { file, intent, log, task } = shift
  const fail = (error: unknown): never => {
    const unfinished = new UnfinishedShift(file.path, error)
    // Whoever interrupts a job shows no error for it.
    if (error instanceof Cancelled) task.onNotice?.(unfinished.message)
    throw unfinished
  }
  const giveUp = async (reason: unknown): Promise<never> => {
    await undoPreparing(file, intent).catch(fail)
    throw reason
  }
  await log.append({ name: 'prepare' })
  await checkUnchanged(target)
  try {
    await prepareShift(file, intent.plan, task)
    await hooks.beforeCommitting?.()
    throwIfCancelled(task)
  } catch (error) {
    await giveUp(error)
  }
  // Until its first entry is in the log, nothing has moved.
  let hasBegun = false
  const onUncancellable = (): void => {
    if (!hasBegun) task.onUncancellable?.()
    hasBegun = true
  }
  await rollForward({ ...shift, task: { ...task, onUncancellable } }).catch(async (error: unknown) => {
    if (hasBegun || !(error instanceof Cancelled)) return fail(error)
    return giveUp(error)
  })
}

async function refuseIfGrowing({ path: real, stats }: Target, { signal }: TaskContext): Promise<void> {
  if (Date.now() - Number(stats!.mtimeMs) > QUIET_MS) return
  await sleep(QUIET_MS, undefined, { signal }).catch(() => throwIfCancelled({ signal }))
  if ((await disk.stat(real)).size !== stats!.size)
    throw new OperationError('another program is still writing to it, so its bytes cannot safely be moved')
}
