import { setImmediate as nextTurn } from 'node:timers/promises'
import { lengthOf, type Range, rangeAt } from '#shared/range'
import { isZeros, piecesOf, type Slice } from '../document/slice'
import { disk, flags } from '../file/disk'
import { checkSpace, isDiskFull } from '../file/free-space'
import type { Source } from '../file/source'
import { blockSizeOf, type CloneableRange, cloneableRangeOf, tryCloneRange } from '../jobs/cloner'
import { dataRangesOf } from '../jobs/file-holes'
import { isZerosPiece, type PackedSlice, packSlice } from '../jobs/packed-slice'
import { loadSystem } from '../system/load-system'
import type { BlockCalls } from '../system/system-calls'
import { type TaskContext, throwIfCancelled } from '../task/task-context'

/** Fewer zeros than this are written out, as data that the user typed. */
const MIN_HOLE_BYTES = 2 ** 20
/** A file can have millions of holes, so the main thread gets a turn after this many. */
const RANGES_PER_TURN = 4096
/** Linux's flag for a file with no name, which not even a crash can leave behind. Node does not export it. */
const O_TMPFILE = 0o20000000 | flags.O_DIRECTORY

/** How many bytes could be holes, going only by how large each file's holes are in all. */
export function maxHoleBytes(content: Slice): number {
  const lengths = new Map<Source, number>()
  let holes = 0
  for (const piece of piecesOf(content)) {
    const { store, length } = piece
    if (!(store instanceof Uint8Array)) lengths.set(store, (lengths.get(store) ?? 0) + length)
    else if (length >= MIN_HOLE_BYTES && isZeros(piece)) holes += length
  }
  for (const [source, length] of lengths)
    holes += Math.min(length, source.holes * Math.ceil(length / source.size))
  return holes
}

/**
 * The least disk space that copies of some slices take in a folder. Holes and clones take none. Those are only
 * looked for if it matters, which is when the disk has no room for the slices at their full length.
 */
export async function spaceToCopy(
  contents: readonly Slice[],
  folder: string,
  task: TaskContext,
): Promise<number> {
  const fullLength = contents.reduce((sum, { length }) => sum + length, 0)
  const system = (await hasRoom(folder, fullLength)) ? undefined : await loadSystem()
  if (!system) return contents.reduce((sum, content) => sum - maxHoleBytes(content), fullLength)

  const blockSize = blockSizeOf(await disk.stat(folder))
  const answers = new Map<number, boolean>()
  const canClone = async (range: CloneableRange): Promise<boolean> => {
    const answer =
      answers.get(range.file.descriptor) ?? (await canCloneInto(system, range, folder, blockSize))
    answers.set(range.file.descriptor, answer)
    return answer
  }

  let space = 0
  let rangeCount = 0
  for (const content of contents) {
    const slice = packSlice(content)
    const keepsHoles = maxHoleBytes(content) > 0
    for (let index = 0; index < slice.stores.length; index++) {
      const cloneable = cloneableRangeOf(slice, index, blockSize)
      if (cloneable && (await canClone(cloneable))) continue
      if (keepsHoles && isZerosPiece(slice, index)) continue
      for (const range of storedRangesOf(system, slice, index)) {
        space += lengthOf(range)
        if (++rangeCount % RANGES_PER_TURN === 0) await nextTurn()
        throwIfCancelled(task)
      }
    }
  }
  return space
}

async function hasRoom(folder: string, needed: number): Promise<boolean> {
  try {
    await checkSpace(folder, needed)
    return true
  } catch (error) {
    // Any other failure will be met again, and reported, by whoever writes to the folder.
    return !isDiskFull(error)
  }
}

/** The ranges of a piece's store that are not holes. */
function storedRangesOf(
  system: BlockCalls,
  { offsets, stores, starts, files }: PackedSlice,
  index: number,
): Iterable<Range> {
  const range = rangeAt(starts[index]!, offsets[index + 1]! - offsets[index]!)
  const file = files[stores[index]!]
  return file?.holes ? dataRangesOf(system, file, range) : [range]
}

/** Only a trial can tell, since it depends on both file systems and on how they were made. */
async function canCloneInto(
  system: BlockCalls,
  { file, fileOffset }: CloneableRange,
  folder: string,
  blockSize: number,
): Promise<boolean> {
  if (process.platform !== 'linux') return false
  const trial = await disk.open(folder, O_TMPFILE | flags.O_WRONLY, 0o600).catch(() => undefined)
  if (trial === undefined) return false
  try {
    return tryCloneRange(system, file.descriptor, fileOffset, trial, 0, blockSize)
  } finally {
    await disk.close(trial)
  }
}
