import path from 'node:path'
import { sliceOfSource } from '../document/slice'
import { disk } from '../file/disk'
import { tolerating } from '../file/errors'
import { Source } from '../file/source'
import { findTarget, type Target } from '../file/target'
import type { TaskContext } from '../task/task-context'
import { replaceFile } from './replace'
import { maxHoleBytes, spaceToCopy } from './space-to-copy'
import { copyProducer } from './write-file'

export interface BackupOptions extends TaskContext {
  /** Says whether a path must be passed over although no file is there. */
  readonly isReserved: (candidate: Target) => Promise<boolean>
}

/** Copies a regular file to the first free name of `NAME.bak`, `NAME.2.bak` and so on. Resolves to that path. */
export async function writeBackupFile(original: Target, options: BackupOptions): Promise<string> {
  const backup = await findFreeName(original.path, options)
  // Opened afresh, since a source that is open already may hold older bytes than the disk does.
  const source = await Source.open(original.path)
  try {
    const content = sliceOfSource(source)
    const holes = maxHoleBytes(content)
    const written = await replaceFile(backup, {
      ...options,
      space: await spaceToCopy([content], path.dirname(backup.path), options),
      mode: source.mode,
      copyOf: original.path,
      // Only a file that is replaced can lose anything.
      consent: () => Promise.resolve(),
      write: (descriptor) => copyProducer(content)({ descriptor, sparse: holes > 0 }, options),
    })
    await written.release()
    return backup.path
  } finally {
    await source.release()
  }
}

async function findFreeName(original: string, { isReserved }: BackupOptions): Promise<Target> {
  for (let number = 1; ; number++) {
    const name = number === 1 ? `${original}.bak` : `${original}.${number}.bak`
    // A symbolic link takes up its name even if it leads nowhere.
    if ((await tolerating(['ENOENT', 'EINVAL'], disk.readlink(name))) !== undefined) continue
    const candidate = await findTarget(name)
    if (!candidate.stats && !(await isReserved(candidate))) return candidate
  }
}
