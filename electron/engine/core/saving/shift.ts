import { randomBytes } from 'node:crypto'
import path from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { Cancelled, UserError } from '#shared/errors'
import { rangeAt } from '#shared/range'
import { readRange } from '../document/read-range'
import { concat, type Slice, subslice } from '../document/slice'
import { disk, withFile } from '../file/disk'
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
import type { ShiftOptions } from './shift-route'
import type { WriteHooks } from './write-hooks'

/** A file that was written this recently is watched for as long again, to see whether it is growing. */
const QUIET_MS = 1000

type ShiftTask = TaskContext &
  WriteHooks &
  Pick<ShiftOptions, 'shiftWindowBytes'> & { readonly consent: Consent }

/**
 * Saves by moving bytes within the file, with no second copy. Once the first has moved, the file is neither the old one
 * nor the new one until this ends, or a repair does. Every other source of the file goes stale.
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
    const journal = await beginJournal(intent, [addedBytes], ProgressLog.sizeFor(plan.windowBytes))
    try {
      await withFile(journal.path, 'r+', (own) => {
        const log = new ProgressLog({ descriptor: own, path: journal.path }, journal.length, plan.windowBytes)
        return runShift({ file, intent, addedBytes, log, task }, target, task)
      })
    } catch (error) {
      if (error instanceof UnfinishedShift) journal.abandon()
      else await journal.finish()
      throw error
    } finally {
      restoreCapability()
    }
    await journal.finish()
  })
  return Source.open(target.path).catch((error: unknown) => {
    throw new UserError(
      `${path.basename(target.path)} was written, but cannot be opened again: ${reasonFor(error)}.`,
      { cause: error },
    )
  })
}

/** The file is neither old nor new, and its journal must be kept. */
class UnfinishedShift extends UserError {
  constructor(file: string, cause: unknown) {
    const reason = cause instanceof Cancelled ? 'it was interrupted' : reasonFor(cause)
    super(
      `Could not finish saving ${path.basename(file)}: ${reason}. It is unusable until Hexwright next runs, which finishes the work.`,
      { cause },
    )
  }
}

async function runShift(shift: Shift, target: Target, hooks: WriteHooks): Promise<void> {
  const { file, intent, log, task } = shift
  const fail = (error: unknown): never => {
    const unfinished = new UnfinishedShift(file.path, error)
    // Whoever interrupts a job shows no error for it.
    if (error instanceof Cancelled) task.onNotice?.(unfinished.message)
    throw unfinished
  }
  await log.append({ name: 'prepare' })
  await checkUnchanged(target)
  try {
    await prepareShift(file, intent.plan, task)
    await hooks.beforeCommitting?.()
    throwIfCancelled(task)
  } catch (error) {
    await undoPreparing(file, intent).catch(fail)
    throw error
  }
  await rollForward(shift).catch(fail)
}

async function refuseIfGrowing({ path: real, stats }: Target, { signal }: TaskContext): Promise<void> {
  if (Date.now() - Number(stats!.mtimeMs) > QUIET_MS) return
  await sleep(QUIET_MS, undefined, { signal }).catch(() => throwIfCancelled({ signal }))
  if ((await disk.stat(real)).size !== stats!.size)
    throw new OperationError('another program is still writing to it, so its bytes cannot safely be moved')
}
