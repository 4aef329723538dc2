// A shift cannot be taken back, so it goes through these stages to its end. Each is entered in the log before it
// touches the file, and is safe to repeat.
//
// - prepare: makes the file as long as it will be, and reserves blocks. Until a later stage, it can still be given up.
// - move: moves one step's bytes, which the log holds, since the step may overwrite its own source.
// - fill: writes the new bytes, and clears what holes have moved over.
// - carry: in a file that gets shorter, moves a window of what another program has appended meanwhile.
// - truncate: cuts the file to its new length.

import { chunksOf, lengthOf, rangeAt } from '#shared/range'
import { loadSystem } from '../system/load-system'
import { type TaskContext, throwIfCancelled } from '../task/task-context'
import { disk } from './disk'
import { type OpenFile, writeExactly } from './exact-io'
import type { SaveIntentOf } from './journal'
import { readRanges, writeRanges } from './range-io'
import { restoreSpecialBits } from './restore-stats'
import type { Entry, ProgressLog } from './shift-log'
import { destinationOf, sourceOf, type Step, stepsOf } from './shift-plan'

const ZEROS = new Uint8Array(2 ** 20)

/** A shift that is under way. */
export interface Shift {
  /** Is open for writing. */
  readonly file: OpenFile
  readonly intent: SaveIntentOf<'shift'>
  readonly addedBytes: Uint8Array
  readonly log: ProgressLog
  /** Aborting it interrupts the shift between two steps. */
  readonly task: TaskContext
}

/** Finishes a shift that has been prepared. `entries` are those of its log, if it was interrupted. */
export async function rollForward(shift: Shift, entries: readonly Entry[] = []): Promise<void> {
  const { file, intent } = shift
  const latest = entries.at(-1)
  const stage = latest?.stage ?? { name: 'prepare' }
  const steps = stepsOf(intent.plan)

  if (stage.name === 'move') {
    // One step is entered while the one before it is still being written.
    for (const entry of entries)
      if (entry.stage.name === 'move') await writeStep(file, steps[entry.stage.step]!, entry.bytes)
  }
  if (stage.name === 'prepare' || stage.name === 'move') {
    await moveAll(shift, steps, stage.name === 'move' ? stage.step + 1 : 0)
    await shift.log.append({ name: 'fill' })
    shift.task.onUncancellable?.()
  }
  if (stage.name !== 'carry' && stage.name !== 'truncate') await fill(shift)
  if (intent.plan.newSize < intent.plan.oldSize) await shorten(shift, latest)
  // Writing to a file clears its set-user-ID and set-group-ID bits.
  await restoreSpecialBits(file.descriptor, intent.mode)
  await disk.fsync(file.descriptor)
}

async function moveAll(
  { file, intent, log, task }: Shift,
  steps: readonly Step[],
  first: number,
): Promise<void> {
  const buffers = [0, 1].map(() => Buffer.allocUnsafe(intent.plan.windowBytes))
  let writing: Promise<void> = Promise.resolve()
  try {
    for (let step = first; step < steps.length; step++) {
      throwIfCancelled(task)
      task.onProgress?.({ done: step, total: steps.length })
      const bytes = await readRanges(file, steps[step]!.map(sourceOf), buffers[step % 2])
      await log.append({ name: 'move', step }, bytes)
      task.onUncancellable?.()
      await writing
      writing = writeStep(file, steps[step]!, bytes)
      // If it fails, the next `await` of it throws.
      writing.catch(() => {})
    }
    await writing
  } finally {
    await Promise.allSettled([writing])
  }
}

async function fill({ file, intent: { plan }, addedBytes }: Shift): Promise<void> {
  const system = plan.zeroed.length > 0 ? await loadSystem() : undefined
  for (const range of plan.zeroed) {
    if (await system?.punchHole(file.descriptor, range.start, lengthOf(range))) continue
    for (const part of chunksOf(range, ZEROS.length))
      await writeExactly(file.descriptor, part.start, ZEROS.subarray(0, lengthOf(part)))
  }
  await writeRanges(file, plan.added, addedBytes)
  await disk.fsync(file.descriptor)
}

/**
 * A size alone cannot say whether the file has been truncated, since another program may have appended to it since.
 * So a marker is written to the first bytes that will be cut off. While it is there, they have not been.
 */
async function shorten({ file, intent, log }: Shift, latest: Entry | undefined): Promise<void> {
  const { oldSize, newSize, windowBytes } = intent.plan
  const marker = Buffer.from(intent.marker, 'hex').subarray(0, oldSize - newSize)
  const sizeNow = async (): Promise<number> => Number((await disk.fstat(file.descriptor)).size)
  const writeCarried = async (start: number, bytes: Uint8Array): Promise<number> => {
    await writeExactly(file.descriptor, newSize + start, bytes)
    await disk.fdatasync(file.descriptor)
    return start + bytes.length
  }

  let carried = 0
  if (latest?.stage.name === 'carry') carried = await writeCarried(latest.stage.carried, latest.bytes)
  if (latest?.stage.name === 'truncate') {
    carried = latest.stage.carried
    if ((await sizeNow()) < oldSize + carried) return
    if (!marker.equals(await readRanges(file, [rangeAt(newSize + carried, marker.length)]))) return
  }
  do {
    for (let size = await sizeNow(); size > oldSize + carried; size = await sizeNow()) {
      const bytes = await readRanges(file, [
        rangeAt(oldSize + carried, Math.min(windowBytes, size - oldSize - carried)),
      ])
      await log.append({ name: 'carry', carried }, bytes)
      carried = await writeCarried(carried, bytes)
    }
    await writeCarried(carried, marker)
    await log.append({ name: 'truncate', carried })
  } while ((await sizeNow()) > oldSize + carried)
  await disk.ftruncate(file.descriptor, newSize + carried)
}

async function writeStep(file: OpenFile, step: Step, bytes: Uint8Array): Promise<void> {
  await writeRanges(file, step.map(destinationOf), bytes)
  await disk.fdatasync(file.descriptor)
}
