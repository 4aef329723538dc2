import { blocksOf, chunksOf, lengthOf, type Range, rangeAt } from '#shared/range'
import { loadSystem } from '../system/load-system'
import { type TaskContext, throwIfCancelled } from '../task/task-context'
import { disk } from './disk'
import { OperationError } from './errors'
import { type OpenFile, writeExactly } from './exact-io'
import type { SaveIntentOf } from './journal'
import { readRanges } from './range-io'
import { restoreSpecialBits, restoreTime } from './restore-stats'
import { MARKER_BYTES, type ShiftPlan, writtenRangesOf } from './shift-plan'

const BLOCK_BYTES = 4096
const CHUNK_BYTES = 2 ** 20
/** What Linux calls the file systems that never share or copy a block: ext2 to ext4, tmpfs, FAT and exFAT. */
const OVERWRITING_FILE_SYSTEMS = [0xef53, 0x01021994, 0x4d44, 0x2011bab0]

/** Makes the file as long as it will be, and makes sure that no write of the shift can run out of space. */
export async function prepareShift(file: OpenFile, plan: ShiftPlan, task: TaskContext): Promise<void> {
  const { oldSize, newSize } = plan
  if (Number((await disk.fstat(file.descriptor)).size) < newSize)
    await disk.ftruncate(file.descriptor, newSize)
  const marked = newSize < oldSize ? [rangeAt(newSize, Math.min(oldSize - newSize, MARKER_BYTES))] : []
  const system = await loadSystem()
  for (const range of [...writtenRangesOf(plan), ...marked]) {
    throwIfCancelled(task)
    if (!(await system?.reserve(file.descriptor, range.start, lengthOf(range))))
      await reserveByWriting(file, range, task)
  }
  await disk.fsync(file.descriptor)
}

/** Takes back all that `prepareShift` did that can be seen. Resolves to false if another program has changed its size. */
export async function undoPreparing(
  file: OpenFile,
  { plan, modified, mode }: SaveIntentOf<'shift'>,
): Promise<boolean> {
  const size = Number((await disk.fstat(file.descriptor)).size)
  if (size !== plan.oldSize && size !== Math.max(plan.oldSize, plan.newSize)) {
    // Another program has appended bytes, which must stay. If they follow our extension, the only way is forward.
    if (plan.newSize > plan.oldSize) throw new OperationError('another program appended to it')
    return false
  }
  await disk.ftruncate(file.descriptor, plan.oldSize)
  await restoreSpecialBits(file.descriptor, mode)
  await restoreTime(file.descriptor, BigInt(modified))
  await disk.fsync(file.descriptor)
  return true
}

/** A block of zeros may be a hole. Writing it again gives it space, and changes no byte. */
async function reserveByWriting(file: OpenFile, range: Range, task: TaskContext): Promise<void> {
  if (process.platform !== 'linux' || !OVERWRITING_FILE_SYSTEMS.includes((await disk.statfs(file.path)).type))
    throw new OperationError(
      'space cannot be reserved on its file system, so its bytes cannot safely be moved within it',
    )
  const buffer = new Uint8Array(CHUNK_BYTES)
  for (const chunk of chunksOf(range, CHUNK_BYTES)) {
    throwIfCancelled(task)
    const bytes = await readRanges(file, [chunk], buffer)
    const hasZeros = blocksOf(chunk, BLOCK_BYTES).some((block) =>
      bytes.subarray(block.start - chunk.start, block.end - chunk.start).every((byte) => byte === 0),
    )
    if (hasZeros) await writeExactly(file.descriptor, chunk.start, bytes)
  }
}
