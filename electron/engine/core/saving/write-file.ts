import path from 'node:path'
import { isZeros, piecesOf, type Slice, sourcesOf } from '../document/slice'
import { tolerating } from '../file/errors'
import type { Source } from '../file/source'
import { withRetained } from '../file/source-refs'
import { sameStamp } from '../file/stamp'
import { checkWritable, type Consent, isWritable, type Target } from '../file/target'
import { copyJob } from '../jobs/copy-job'
import { type Producer, runJob } from '../jobs/run-job'
import type { TaskContext } from '../task/task-context'
import { patchInPlace } from './in-place'
import { rangesToPatch, readPatches } from './in-place-plan'
import { replaceFile } from './replace'
import type { WriteHooks } from './write-hooks'

/** From this size on, rewriting a whole file for a small change would keep the user waiting. */
const LARGE_FILE_BYTES = 16 * 2 ** 20
/** Fewer zeros than this are written out, as data that the user typed. */
const MIN_HOLE_BYTES = 2 ** 20

export interface WriteOptions extends TaskContext, WriteHooks {
  /** The file that the content is a new version of, or a part of. */
  readonly origin: Source | undefined
  readonly extent: 'whole' | 'part'
  readonly consent: Consent
}

/** Makes `content` the content of a file, by whichever route suits. The caller owns one reference to the result. */
export function writeSlice(content: Slice, target: Target, options: WriteOptions): Promise<Source> {
  const { origin } = options
  return withRetained([...sourcesOf(content), origin], async () => {
    await checkWritable(target, options.consent)
    const ranges = origin && (await prefersInPlace(target, origin)) && rangesToPatch(content, origin)
    // A program that is running cannot be written to, but it can be replaced.
    const patched =
      ranges &&
      (await tolerating(
        ['ETXTBSY'],
        patchInPlace(target, await readPatches(content, origin, ranges), content.length, options),
      ))
    if (patched) return patched

    const holes = maxHoleBytes(content)
    return replaceWith(copyProducer(content), target, options, {
      space: content.length - holes,
      sparse: holes > 0,
    })
  })
}

/** Writes bytes whose number is not known beforehand, by the Replace route. The caller owns one reference to the result. */
export async function writeProduced(
  produce: Producer,
  target: Target,
  options: WriteOptions,
): Promise<Source> {
  await checkWritable(target, options.consent)
  return replaceWith(produce, target, options, {
    space: 0,
    sparse: options.extent === 'whole' && Boolean(options.origin?.holes),
  })
}

export function copyProducer(content: Slice): Producer {
  return (output, task) => runJob(copyJob, { inputs: [content], options: undefined, output }, task)
}

function replaceWith(
  produce: Producer,
  target: Target,
  options: WriteOptions,
  { space, sparse }: { space: number; sparse: boolean },
): Promise<Source> {
  return replaceFile(target, {
    ...options,
    mode: modeOfNewFile(options),
    space,
    write: (descriptor) => produce({ descriptor, sparse }, options),
  })
}

async function prefersInPlace({ path: real, stats, stamp }: Target, origin: Source): Promise<boolean> {
  if (!stats || !sameStamp(stamp, origin.stamp) || !(await origin.isIntact())) return false
  const hasOtherOwner = process.getuid !== undefined && BigInt(process.getuid()) !== stats.uid
  return (
    origin.size >= LARGE_FILE_BYTES ||
    stats.nlink > 1n ||
    hasOtherOwner ||
    !(await isWritable(path.dirname(real)))
  )
}

/** A new file gets no more permissions than its origin. It is executable only if it is the whole of an executable. */
export function modeOfNewFile({ origin, extent }: Pick<WriteOptions, 'origin' | 'extent'>): number {
  if (origin?.kind !== 'file') return 0o666
  return (origin.mode | 0o600) & (extent === 'whole' ? 0o777 : 0o666)
}

/** How many bytes could be holes. Node cannot ask where a file's holes are, only how large they are in all. */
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
