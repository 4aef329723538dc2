import { holding } from '../file/holdings'
import { replaceFile } from '../file/replace'
import type { Source } from '../file/source'
import type { Consent, Target } from '../file/target'
import { runJob } from '../jobs/run'
import type { Work } from '../jobs/work'
import { piecesOf, type Slice, sourcesOf } from './slice'

export interface WriteOptions extends Work {
  /** Permissions for a file that does not exist yet, before the umask. */
  readonly mode: number
  readonly consent: Consent
}

/** Makes `content` the content of a file, by the Replace route. The caller owns one reference to the result. */
export function writeSlice(content: Slice, target: Target, options: WriteOptions): Promise<Source> {
  const holes = mostHoles(content)
  return holding(sourcesOf(content), () =>
    replaceFile(target, {
      ...options,
      space: content.length - holes,
      write: (descriptor) =>
        runJob(
          'copy',
          { inputs: [content], options: {}, output: { descriptor, sparse: holes > 0 } },
          options,
        ),
    }),
  )
}

/** The permissions of a new file made from `origin`: no more open than it is, and a program only if it is all of one. */
export function modeForCopy(origin: Source | undefined, extent: 'whole' | 'part'): number {
  if (origin?.kind !== 'file') return 0o666
  return (origin.mode | 0o600) & (extent === 'whole' ? 0o777 : 0o666)
}

/** How many bytes could be holes. Node cannot ask where a file's holes are, only how large they are in all. */
function mostHoles(content: Slice): number {
  const lengths = new Map<Source, number>()
  for (const { store, length } of piecesOf(content)) {
    if (!(store instanceof Uint8Array)) lengths.set(store, (lengths.get(store) ?? 0) + length)
  }
  let holes = 0
  for (const [source, length] of lengths)
    holes += Math.min(length, source.holes * Math.ceil(length / source.size))
  return holes
}
