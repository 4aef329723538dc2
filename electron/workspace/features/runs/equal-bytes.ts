import { repeatInto } from '#engine/core/document/repeat-bytes'
import { type Piece, piecesOf, type Slice } from '#engine/core/document/slice'
import { type TaskContext, throwIfCancelled } from '#engine/core/task/task-context'
import { chunksOf, firstIndex, lengthOf, rangeAt } from '#shared/range'

const CHUNK_BYTES = 2 ** 20

/** How many bytes equal `value`, from a slice's start forwards or from its end backwards. The caller keeps its sources open. */
export async function countEqualBytes(
  slice: Slice,
  value: number,
  direction: 1 | -1,
  task: TaskContext,
): Promise<number> {
  const expected = Buffer.alloc(Math.min(CHUNK_BYTES, slice.length), value)
  const buffer = Buffer.allocUnsafe(expected.length)
  const isEqual = (bytes: Buffer): boolean => bytes.equals(expected.subarray(0, bytes.length))
  const pieces = [...piecesOf(slice)]
  let count = 0

  for (const piece of direction > 0 ? pieces : pieces.toReversed()) {
    if (isFillOf(piece, value)) {
      count += piece.length
      continue
    }
    const { store, start, length } = piece
    for (const distances of chunksOf(rangeAt(0, length), CHUNK_BYTES)) {
      throwIfCancelled(task)
      task.onProgress?.({ done: count, total: slice.length })
      const chunk = buffer.subarray(0, lengthOf(distances))
      const offset = start + (direction > 0 ? distances.start : length - distances.end)
      if (store instanceof Uint8Array) repeatInto(chunk, store, offset)
      else await store.read(offset, chunk)
      if (!isEqual(chunk)) {
        const nearest = (size: number): Buffer =>
          direction > 0 ? chunk.subarray(0, size) : chunk.subarray(-size)
        return count + firstIndex(chunk.length, (index) => !isEqual(nearest(index + 1)))
      }
      count += chunk.length
    }
  }
  return count
}

/** A fill can be far longer than any file, and needs no reading. */
function isFillOf({ store, length }: Piece, value: number): boolean {
  return store instanceof Uint8Array && store.length < length && store.every((byte) => byte === value)
}
