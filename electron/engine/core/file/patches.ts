import { appendRange, blocksOf, clamp, type Range, rangeAt, shifted } from '#shared/range'
import { disk } from './disk'
import { type OpenFile, readExactly, writeExactly } from './exact-io'
import type { SaveIntentOf } from './journal'
import { extentOf, type Overlay, readThrough } from './overlay'
import { restoreTime } from './restore-stats'
import { fingerprintOf } from './stamp'

const BLOCK_SIZE = 4096

/** A stretch of a file, before and after. `before` is shorter where the file grows, and `after` where it shrinks. */
export interface Patch {
  readonly offset: number
  readonly before: Uint8Array
  readonly after: Uint8Array
}

interface Write {
  readonly offset: number
  readonly bytes: Uint8Array
}

export function overlayOf(patches: readonly Patch[]): Overlay {
  return patches
    .filter(({ before }) => before.length > 0)
    .map(({ offset, before }) => extentOf(offset, before))
}

export function patchesIn(intent: SaveIntentOf<'in-place'>, body: Uint8Array): Patch[] {
  let taken = 0
  const take = (length: number): Uint8Array => body.subarray(taken, (taken += length))
  return intent.patches.map(([offset, before, after]) => ({
    offset,
    before: take(before),
    after: take(after),
  }))
}

/** Turns the old file into the new one, and syncs it. */
export function applyPatches(descriptor: number, patches: readonly Patch[], size: number): Promise<void> {
  return writeAndSync(
    descriptor,
    patches.flatMap(({ offset, before, after }) => differingWrites(offset, before, after)),
    size,
  )
}

async function writeAndSync(descriptor: number, writes: readonly Write[], size: number): Promise<void> {
  for (const { offset, bytes } of writes) await writeExactly(descriptor, offset, bytes)
  await disk.ftruncate(descriptor, size)
  await disk.fsync(descriptor)
}

/** The fingerprint that a file had before its patches, whichever of them it has now. */
export function fingerprintBefore(
  file: OpenFile,
  patches: readonly Patch[],
  oldSize: number,
): Promise<string> {
  const overlay = overlayOf(patches)
  return fingerprintOf((offset, into) => readThrough(overlay, file, offset, into), oldSize)
}

/** What a file of `size` bytes now has where a patch lies. */
export async function readPatched(
  file: OpenFile,
  size: number,
  { offset, before, after }: Patch,
): Promise<Buffer> {
  const found = Buffer.alloc(clamp(size - offset, 0, Math.max(before.length, after.length)))
  await readExactly(file, offset, found)
  return found
}

/** What has become of a patched file. It is `foreign` if it has a byte that is neither old nor new. */
export async function patchStateOf(
  file: OpenFile,
  size: number,
  patches: readonly Patch[],
  { oldSize, newSize }: SaveIntentOf<'in-place'>,
): Promise<'before' | 'after' | 'torn' | 'foreign'> {
  if (size < Math.min(oldSize, newSize) || size > Math.max(oldSize, newSize)) return 'foreign'
  let [isBefore, isAfter] = [size === oldSize, size === newSize]
  for (const patch of patches) {
    const { before, after } = patch
    const found = await readPatched(file, size, patch)
    const [hasBefore, hasAfter] = [found.equals(before), found.equals(after)]
    // Past either side's end, a file that was being extended reads as zeros.
    const isMixed = (): boolean =>
      found.every((byte, index) => byte === (before[index] ?? 0) || byte === (after[index] ?? 0))
    if (!hasBefore && !hasAfter && !isMixed()) return 'foreign'
    isBefore &&= hasBefore
    isAfter &&= hasAfter
  }
  return isAfter ? 'after' : isBefore ? 'before' : 'torn'
}

/** Puts back a file's old bytes, and its old time too if we own it, so that nothing takes it for changed. */
export async function restoreOldBytes(
  descriptor: number,
  patches: readonly Patch[],
  size: number,
  modified: bigint,
): Promise<void> {
  // Only what was written is put back: on a full disk, a write into a hole would fail again.
  const writes: Write[][] = []
  for (const { offset, before } of patches) {
    const found = Buffer.alloc(before.length)
    writes.push(
      differingWrites(offset, found.subarray(0, await disk.read(descriptor, found, offset)), before),
    )
  }
  await writeAndSync(descriptor, writes.flat(), size)
  await restoreTime(descriptor, modified)
}

/** The blocks of `wanted` that differ from what is `found` at the same offset. Leaving out the rest keeps holes. */
function differingWrites(offset: number, found: Uint8Array, wanted: Uint8Array): Write[] {
  const ranges: Range[] = []
  for (const block of blocksOf(rangeAt(offset, wanted.length), BLOCK_SIZE)) {
    const { start, end } = shifted(block, -offset)
    if (Buffer.compare(found.subarray(start, end), wanted.subarray(start, end)) === 0) continue
    appendRange(ranges, { start, end })
  }
  return ranges.map(({ start, end }) => ({ offset: offset + start, bytes: wanted.subarray(start, end) }))
}
