import { randomUUID } from 'node:crypto'
import path from 'node:path'
import { addAbortSignal, type Readable } from 'node:stream'
import { formatSize } from '#shared/format'
import { throwIfCancelled, type Work } from '../jobs/work'
import { disk } from './disk'
import { Fault } from './faults'
import { ensureFolder, folderPath } from './folders'
import { Source } from './source'
import { writeExactly } from './transfer'

const MOST_SPOOLED = 8 * 2 ** 30
const ZEROS = Buffer.alloc(2 ** 20)

export interface Spooling extends Work {
  /** Reading stops once it has at least this much. */
  readonly needed?: number
  /** Reading fails past this much. */
  readonly limit?: number
}

/** Copies a stream, which can be read only once, to a scratch file, which can be read anywhere. */
export async function spool(stream: Readable, name: string, work: Spooling): Promise<Source> {
  const { needed = Infinity, limit = MOST_SPOOLED } = work
  if (work.signal) addAbortSignal(work.signal, stream)
  const chunks: AsyncIterable<Uint8Array> = stream
  let descriptor: number | undefined
  try {
    descriptor = await openScratch()
    let size = 0
    for await (const chunk of chunks) {
      if (size + chunk.length > limit)
        throw new Fault(`it goes on past ${formatSize(limit)}, the most that is read from a stream`)
      if (!ZEROS.subarray(0, chunk.length).equals(chunk)) await writeExactly(descriptor, size, chunk)
      size += chunk.length
      work.onProgress?.({ done: size })
      if (size >= needed) break
    }
    await disk.ftruncate(descriptor, size)
    return await Source.adopt({ descriptor, path: name }, 'scratch')
  } catch (error) {
    stream.destroy()
    if (descriptor !== undefined) await disk.close(descriptor)
    throwIfCancelled(work)
    throw error
  }
}

/** A file without a name, which the system frees when it is closed, however this process ends. */
async function openScratch(): Promise<number> {
  const name = path.join(await ensureFolder(folderPath('state')), `scratch-${randomUUID()}`)
  const descriptor = await disk.open(name, 'wx+', 0o600)
  await disk.unlink(name)
  return descriptor
}
