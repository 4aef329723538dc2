import { lengthOf, type Range, rangeAt } from '#shared/range'
import type { JobContext, Reader } from '../../core/jobs/job'
import { partOf, readBytes, readChunks } from '../../core/jobs/readers'
import type { HitCounts } from './hit-counts'
import { bytesNeededBy, checkHitLength, checkPatternLength, mayHaveShortHits } from './kept-bytes'
import { Scanner } from './scanner'

/** Up to this many bytes, a loop copies faster than a call. */
const MAX_LOOP_COPY_BYTES = 16

export interface ReplaceOptions {
  /** Counts the hits within `range`. */
  readonly hitCounts: HitCounts
  readonly range: Range
  /** Whether what lies around the range is written too. */
  readonly keepsRest: boolean
  /** The indexes in the replacement, in order, at which the hit's own byte stays. */
  readonly kept: readonly number[]
}

export interface ReplaceResult {
  readonly count: number
  /** From the first hit through the last. */
  readonly span: Range
}

/** Replaces hits from left to right with the second input. */
export async function replaceHits(
  context: JobContext<readonly [Reader, Reader]>,
  { hitCounts, range, keepsRest, kept }: ReplaceOptions,
): Promise<ReplaceResult> {
  const [whole, replacement] = context.inputs
  const { blockSize } = hitCounts
  const input = partOf(whole, range)
  const scanner = new Scanner(input, hitCounts, context.progress)
  checkPatternLength(hitCounts.pattern, kept)
  // This takes a pass of its own, since what has been written to a pipe cannot be taken back.
  if (mayHaveShortHits(hitCounts.pattern, kept)) checkEveryHit(scanner, hitCounts, range.start, kept)
  const writeAll = async (chunks: Iterable<Uint8Array>): Promise<void> => {
    for (const chunk of chunks) await context.sink.write(chunk)
  }

  // One array holds a block of input, then a replacement that is no longer than that, and then the output.
  const [replacementAt, outputAt] = [blockSize, 2 * blockSize]
  const arena = new Uint8Array(5 * blockSize)
  const held = replacement.size <= blockSize ? replacement.size : 0
  if (held > 0) arena.set(readBytes(replacement), replacementAt)
  let filled = outputAt
  const append = (start: number, end: number): void => {
    if (end - start > MAX_LOOP_COPY_BYTES) arena.copyWithin(filled, start, end)
    else for (let index = start; index < end; index++) arena[filled + index - start] = arena[index]!
    filled += end - start
  }
  const flush = async (): Promise<void> => {
    if (filled > outputAt) await context.sink.write(arena.subarray(outputAt, filled))
    filled = outputAt
  }

  // A replacement that keeps bytes was typed, so it fits in memory even if it is longer than a block.
  const merged = kept.length > 0 && held === 0 ? readBytes(replacement) : undefined
  /** The block at hand, and as much of what follows as its last hit can keep. */
  const original = new Uint8Array(kept.length > 0 ? blockSize + bytesNeededBy(kept) : 0)
  const keep = (hitStart: number): void => {
    const into = merged ?? arena
    const at = merged ? 0 : filled - held
    for (const index of kept) into[at + index] = original[hitStart + index]!
  }

  if (keepsRest) await writeAll(readChunks(context, { start: 0, end: range.start }))
  let count = 0
  const span = { start: range.start, end: range.start }
  /** How much of the block at hand has been written or replaced. A hit can reach past its end. */
  let done = 0
  for (let block = 0; block < hitCounts.counts.length; block++) {
    const own = scanner.rangeOf(block)
    const { origin, starts, lengths } = scanner.hitsIn(block)
    input.read(own.start, arena.subarray(0, lengthOf(own)))
    if (kept.length > 0 && starts.length > 0)
      input.read(own.start, original.subarray(0, Math.min(original.length, input.size - own.start)))
    for (let index = 0; index < starts.length; index++) {
      const start = origin - own.start + starts[index]!
      if (start < done) continue
      append(done, start)
      append(replacementAt, replacementAt + held)
      if (kept.length > 0) keep(start)
      done = start + lengths[index]!
      if (count++ === 0) span.start = range.start + own.start + start
      span.end = range.start + own.start + done
      if (filled - outputAt <= blockSize && held === replacement.size) continue
      context.progress(own.start, input.size)
      await flush()
      if (merged) await context.sink.write(merged)
      else if (held < replacement.size)
        await writeAll(readChunks({ ...context, inputs: [replacement], progress() {} }))
    }
    if (done < lengthOf(own)) append(done, lengthOf(own))
    done = Math.max(0, done - lengthOf(own))
    await flush()
  }
  if (keepsRest) await writeAll(readChunks(context, { start: range.end, end: whole.size }))
  return { count, span }
}

/** Throws if a hit that will be replaced is too short for the bytes to keep. `base` is where the search starts. */
function checkEveryHit(scanner: Scanner, hitCounts: HitCounts, base: number, kept: readonly number[]): void {
  let replacedEnd = 0
  for (let block = 0; block < hitCounts.counts.length; block++) {
    const { origin, starts, lengths } = scanner.hitsIn(block)
    for (let index = 0; index < starts.length; index++) {
      const hit = rangeAt(base + origin + starts[index]!, lengths[index]!)
      if (hit.start < replacedEnd) continue
      checkHitLength(hit, kept)
      replacedEnd = hit.end
    }
  }
}
