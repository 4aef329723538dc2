import { randomBytes } from 'node:crypto'
import path from 'node:path'
import { disk, withFile } from './disk'
import { unlessMissing } from './faults'
import { ensureFolder } from './folders'
import { writeExactly } from './transfer'

/** Writes one of our own files: private to the user, and either whole or not at all. */
export async function writePrivately(file: string, bytes: Uint8Array): Promise<void> {
  await ensureFolder(path.dirname(file))
  const temporary = `${file}.${randomBytes(4).toString('hex')}.tmp`
  try {
    await withFile(temporary, 'wx', async (descriptor) => {
      await writeExactly(descriptor, 0, bytes)
      await disk.fsync(descriptor)
    })
    await disk.rename(temporary, file)
  } catch (error) {
    await unlessMissing(disk.unlink(temporary))
    throw error
  }
}

/** Moves a file that cannot be used out of the way, and returns where it is now. */
export async function setAside(file: string): Promise<string> {
  const aside = `${file}.${Date.now()}.damaged`
  await disk.rename(file, aside)
  return aside
}
