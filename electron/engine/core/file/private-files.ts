import { randomBytes } from 'node:crypto'
import path from 'node:path'
import { ensureFolder, syncFolder } from './app-folders'
import { disk, withFile } from './disk'
import { unlessMissing } from './errors'
import { writeExactly } from './exact-io'
import { isAbandoned, processTag } from './process-tag'

/** Writes one of our own files: private to the user, and either whole or not at all. */
export async function writePrivately(
  file: string,
  content: Uint8Array | readonly Uint8Array[],
): Promise<void> {
  await ensureFolder(path.dirname(file))
  const temporary = `${file}-${await processTag()}-${randomBytes(4).toString('hex')}.tmp`
  try {
    await withFile(temporary, 'wx', async (descriptor) => {
      let offset = 0
      for (const part of content instanceof Uint8Array ? [content] : content) {
        await writeExactly(descriptor, offset, part)
        offset += part.length
      }
      await disk.fsync(descriptor)
    })
    await disk.rename(temporary, file)
    await syncFolder(path.dirname(file))
  } catch (error) {
    await unlessMissing(disk.unlink(temporary))
    throw error
  }
}

/** Moves a file that cannot be used out of the way, and returns where it is now. */
export async function setAside(file: string, stem = file): Promise<string> {
  const aside = `${stem}.${Date.now()}.damaged`
  await disk.rename(file, aside)
  return aside
}

/** Removes what processes that died in `writePrivately` have left in a folder. */
export async function sweepTemporaries(folder: string): Promise<void> {
  for (const name of (await unlessMissing(disk.readdir(folder))) ?? []) {
    if (name.endsWith('.tmp') && (await isAbandoned(name)))
      await unlessMissing(disk.unlink(path.join(folder, name)))
  }
}
