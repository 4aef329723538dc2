import { clamp } from '#shared/range'
import { disk } from '../file/disk'
import { writeExactlySync } from '../file/exact-io'
import type { Cloner } from './cloner'
import type { Sink } from './job'
import type { FileOutput } from './protocol'

const BLOCK_SIZE = 4096
/** Bytes between syncs. Few syncs are faster, but one must not take so long that cancelling has to wait. */
const SYNC_INTERVALS = { min: 4 * 2 ** 20, max: 256 * 2 ** 20 }
const SLOW_SYNC_MS = 400
const ZEROS = Buffer.alloc(2 ** 20)

/**
 * Writes a file from start to end. One interval syncs while the next is written, so the disk is never
 * idle, and yet little is ever pending: progress is true, and cancelling is quick.
 */
export class FileSink implements Sink {
  readonly #output: FileOutput
  readonly #cloner: Cloner | undefined
  #length = 0
  #unsynced = 0
  #interval = SYNC_INTERVALS.min
  #syncing: Promise<void> = Promise.resolve()

  constructor(output: FileOutput, cloner?: Cloner) {
    this.#output = output
    this.#cloner = cloner
  }

  async write(bytes: Uint8Array): Promise<void> {
    if (!this.#output.sparse) this.#put(bytes, 0, bytes.length)
    else if (!isZero(bytes)) this.#putAroundHoles(bytes)
    this.#length += bytes.length

    if (this.#unsynced < this.#interval) return
    this.#unsynced = 0
    await this.#syncing
    this.#syncing = this.#sync()
    // If the sync fails, the next `await` of it throws.
    this.#syncing.catch(() => {})
  }

  appendHole(length: number): number {
    return this.#advance(this.#output.sparse ? length : 0)
  }

  appendClone(): number {
    return this.#advance(this.#cloner?.cloneFrom(this.#length) ?? 0)
  }

  async finish(): Promise<void> {
    await this.#syncing
    await disk.ftruncate(this.#output.descriptor, this.#length)
  }

  /** Resolves once the descriptor is no longer in use, so that it is safe to close. */
  async settle(): Promise<void> {
    await Promise.allSettled([this.#syncing])
  }

  #advance(length: number): number {
    this.#length += length
    return length
  }

  async #sync(): Promise<void> {
    const started = performance.now()
    await disk.fdatasync(this.#output.descriptor)
    const factor = performance.now() - started > SLOW_SYNC_MS ? 0.5 : 4
    this.#interval = clamp(this.#interval * factor, SYNC_INTERVALS.min, SYNC_INTERVALS.max)
  }

  #putAroundHoles(bytes: Uint8Array): void {
    let dataStart = 0
    for (let start = 0, end = 0; start < bytes.length; start = end) {
      end = Math.min(bytes.length, start + BLOCK_SIZE - ((this.#length + start) % BLOCK_SIZE))
      if (bytes[start] !== 0 || !isZero(bytes.subarray(start, end))) continue
      this.#put(bytes, dataStart, start)
      dataStart = end
    }
    this.#put(bytes, dataStart, bytes.length)
  }

  #put(bytes: Uint8Array, start: number, end: number): void {
    writeExactlySync(this.#output.descriptor, this.#length + start, bytes.subarray(start, end))
    this.#unsynced += end - start
  }
}

function isZero(bytes: Uint8Array): boolean {
  return ZEROS.subarray(0, bytes.length).equals(bytes)
}
