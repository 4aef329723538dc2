import path from 'node:path'
import { type Slice, sourcesOf } from '../document/slice'
import type { Source } from '../file/source'
import { withRetained } from '../file/source-refs'
import { checkWritable, type Consent, type Target } from '../file/target'
import { copyJob } from '../jobs/copy-job'
import { type Producer, runJob } from '../jobs/run-job'
import type { TaskContext } from '../task/task-context'
import { tryInPlace } from './in-place-route'
import { modeOfNewFile } from './metadata/new-file-mode'
import { replaceFile } from './replace'
import { replaceOrShift, type ShiftOptions } from './shift-route'
import { maxHoleBytes, spaceToCopy } from './space-to-copy'
import type { WriteHooks } from './write-hooks'

export interface WriteOptions extends TaskContext, WriteHooks, ShiftOptions {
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
    const patched = origin && (await tryInPlace(content, target, origin, options))
    if (patched) return patched

    return replaceOrShift(content, target, options, async () =>
      replaceWith(copyProducer(content), target, options, {
        space: await spaceToCopy([content], path.dirname(target.path), options),
        sparse: maxHoleBytes(content) > 0,
      }),
    )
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
  return (destination, task) => {
    const output = 'descriptor' in destination ? { ...destination, isCopy: true } : destination
    return runJob(copyJob, { inputs: [content], options: undefined, output }, task)
  }
}

async function replaceWith(
  produce: Producer,
  target: Target,
  options: WriteOptions,
  { space, sparse }: { space: number; sparse: boolean },
): Promise<Source> {
  return replaceFile(target, {
    ...options,
    mode: await modeOfNewFile(options.origin, options.extent),
    space,
    write: (descriptor) => produce({ descriptor, sparse }, options),
  })
}
