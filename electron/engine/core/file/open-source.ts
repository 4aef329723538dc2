import { Socket } from 'node:net'
import { Readable } from 'node:stream'
import { setTimeout as sleep } from 'node:timers/promises'
import type { TaskContext } from '../task/task-context'
import { checkInBounds } from './confinement'
import { disk, flags, type Stats } from './disk'
import { explainFailure, OperationError, tolerating } from './errors'
import type { OpenFile } from './exact-io'
import { hasPendingShift } from './pending-shifts'
import { repairInterruptedSaves } from './repair'
import { Source } from './source'
import { spool, type SpoolOptions } from './spool'
import { stampOf } from './stamp'

const STREAM_CHUNK_BYTES = 2 ** 20
const IDLE_STREAM_MS = 20
/** Files under /sys all claim this size, whatever they hold. */
const SYSFS_FILE_SIZE = 4096n

/** Opens whatever a path leads to, or standard input for `-`. The caller owns one reference to the result. */
export function openSource(path: string, task: SpoolOptions = {}): Promise<Source> {
  return explainFailure(path === '-' ? 'read standard input' : `open ${path}`, async () => {
    await checkInBounds(path)
    if (path === '-') return spool(process.stdin, 'standard input', task)
    for (const notice of await repairInterruptedSaves(task)) task.onNotice?.(notice)
    const stats = await disk.stat(path)
    if (stats.isDirectory()) throw new OperationError('it is a folder')
    if (stats.isFile() && task.onNotice && (await hasPendingShift(await disk.realpath(path))))
      task.onNotice(
        `A save of ${path} has not finished, so its bytes are neither the old ones nor the new ones.`,
      )
    const shared = stats.isFile() ? await Source.share(stampOf(stats)) : undefined
    if (shared) return shared

    // Without O_NONBLOCK, opening a pipe that has no writer would hang past cancelling.
    const descriptor = await disk.open(path, flags.O_RDONLY | flags.O_NONBLOCK)
    if (stats.isFIFO()) return spool(new Socket({ fd: descriptor, writable: false }), path, task)

    let source: Source | undefined
    try {
      source = await sourceOf({ descriptor, path }, stats, task)
      return source
    } finally {
      if (source?.descriptor !== descriptor) await disk.close(descriptor)
    }
  })
}

async function sourceOf(file: OpenFile, stats: Stats, task: SpoolOptions): Promise<Source> {
  if (stats.isBlockDevice()) return Source.adopt(file, 'device', await measureDevice(file))
  if (stats.isFile() && (await sizeIsTrue(file, stats))) return Source.adopt(file, 'file')
  return spool(Readable.from(chunksFrom(file, task)), file.path, task)
}

async function hasByteAt(file: OpenFile, offset: number): Promise<boolean> {
  // A sector that cannot be read still exists.
  return (await tolerating(['EIO'], disk.read(file.descriptor, new Uint8Array(1), offset))) !== 0
}

/** Files that the kernel makes up as they are read take no blocks, and report a size of 0 or of one page. */
async function sizeIsTrue(file: OpenFile, { size, blocks }: Stats): Promise<boolean> {
  if (blocks > 0n) return true
  if (size === 0n) return (await disk.read(file.descriptor, new Uint8Array(8), 0)) === 0
  return size !== SYSFS_FILE_SIZE || hasByteAt(file, Number(size) - 1)
}

/** A block device reports size 0, and Node cannot ask the driver, so this searches for its last byte. */
async function measureDevice(file: OpenFile): Promise<number> {
  let size = 0
  for (let step = 2 ** 52; step >= 1; step /= 2) if (await hasByteAt(file, size + step - 1)) size += step
  return size
}

async function* chunksFrom(file: OpenFile, { signal }: TaskContext): AsyncGenerator<Uint8Array> {
  const buffer = new Uint8Array(STREAM_CHUNK_BYTES)
  for (;;) {
    const count = await tolerating(['EAGAIN'], disk.read(file.descriptor, buffer, null))
    if (count === 0) return
    if (count === undefined) await sleep(IDLE_STREAM_MS, undefined, { signal })
    else yield buffer.slice(0, count)
  }
}
