import { randomBytes } from 'node:crypto'
import path from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { UserError } from '#shared/errors'
import { rangeAt } from '#shared/range'
import { readRange } from '../document/read-range'
import { concatRanges, type Slice } from '../document/slice'
import { disk, withFile } from '../file/disk'
import { OperationError, reasonFor } from '../file/errors'
import { checkSpace } from '../file/free-space'
import { takeSamples } from '../file/shift-evidence'
import { MARKER_BYTES } from '../file/shift-plan'
import { Source } from '../file/source'
import { sameStamp, stampOf } from '../file/stamp'
import type { Consent, Target } from '../file/target'
import { type TaskContext, throwIfCancelled } from '../task/task-context'
import { keepCapability } from './metadata/capability'
import type { OrderedEdits } from './ordered-edits'
import { planShift } from './plan-shift'
import { keepRemoved } from './removed-bytes'
import type { ShiftOptions } from './shift-route'
import { ShiftRun } from './shift-run'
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
  const newContent = concatRanges(content, plan.added)
  const addedBytes = await readRange(newContent, rangeAt(0, newContent.length))

  await withFile(target.path, 'r+', async (descriptor) => {
    const file = { descriptor, path: target.path }
    const stats = await disk.fstat(descriptor)
    if (!sameStamp(stampOf(stats), target.stamp))
      throw new OperationError('another program changed it in the meantime')
    const restoreCapability = await keepCapability(descriptor, stats, task)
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
      const run = new ShiftRun({ file, intent, addedBytes, task }, target, task)
      await Source.runShift(stampOf(stats), { survivors: edits.survivors, removed: removed?.overlay }, run)
    } finally {
      restoreCapability()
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

async function refuseIfGrowing({ path: real, stats }: Target, { signal }: TaskContext): Promise<void> {
  if (Date.now() - Number(stats!.mtimeMs) > QUIET_MS) return
  await sleep(QUIET_MS, undefined, { signal }).catch(() => throwIfCancelled({ signal }))
  if ((await disk.stat(real)).size !== stats!.size)
    throw new OperationError('another program is still writing to it, so its bytes cannot safely be moved')
}
