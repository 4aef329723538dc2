import path from 'node:path'
import { disk, type Stats } from './disk'
import { Fault } from './faults'
import { fingerprintOf, sameStamp, type Stamp, stampOf } from './stamp'
import { type OpenFile, readExactly } from './transfer'

const BLOCK_SIZE = 512

/** A regular file, a block device, or a private file that only its descriptor reaches. */
export type SourceKind = 'file' | 'device' | 'scratch'

const sources = new Set<Source>()
let lastId = 0

/**
 * The content of one file at one time. Its bytes never change: once another program has rewritten
 * them, it is stale, and reading it throws. It stays readable after the file is renamed over or removed.
 */
export class Source implements OpenFile {
  readonly id = ++lastId
  readonly kind: SourceKind
  readonly descriptor: number
  readonly path: string
  readonly size: number
  readonly stamp: Stamp
  readonly mode: number
  /** How many of its bytes take no space on disk. */
  readonly holes: number
  readonly #fingerprint: string
  /** The file's state when its content was last found intact. Undefined once it is stale. */
  #vouched: Stats | undefined
  #references = 1

  private constructor(file: OpenFile, kind: SourceKind, size: number, stats: Stats, fingerprint: string) {
    this.kind = kind
    this.descriptor = file.descriptor
    this.path = file.path
    this.size = size
    this.stamp = stampOf(stats)
    this.mode = Number(stats.mode) & 0o777
    this.holes = kind === 'device' ? 0 : Math.max(0, size - Number(stats.blocks) * BLOCK_SIZE)
    this.#fingerprint = fingerprint
    this.#vouched = stats
    sources.add(this)
  }

  /** Takes over an open descriptor. The caller owns one reference to the result. */
  static async adopt(file: OpenFile, kind: SourceKind, deviceSize?: number): Promise<Source> {
    const stats = await disk.fstat(file.descriptor)
    const size = deviceSize ?? Number(stats.size)
    return new Source(file, kind, size, stats, kind === 'file' ? await fingerprintOf(file, size) : '')
  }

  /** A new reference to the source that already holds this very file, if there is one. */
  static async share(stamp: Stamp): Promise<Source | undefined> {
    const source = [...sources].find((open) => sameStamp(open.stamp, stamp))?.retain()
    if (source && (await source.isIntact())) return source
    await source?.release()
    return undefined
  }

  retain(): this {
    if (this.#references === 0) throw new Error(`${this.path} is closed`)
    this.#references++
    return this
  }

  async release(): Promise<void> {
    if (--this.#references > 0) return
    sources.delete(this)
    await disk.close(this.descriptor)
  }

  async read(offset: number, into: Uint8Array): Promise<void> {
    this.retain()
    try {
      await readExactly(this, offset, into)
      await this.verify()
    } finally {
      await this.release()
    }
  }

  /** Throws if the source is stale. Called after reading, it vouches for all that was read. */
  async verify(): Promise<void> {
    if (!(await this.isIntact()))
      throw new Fault(`${path.basename(this.path)} was changed by another program`)
  }

  async isIntact(): Promise<boolean> {
    const before = this.#vouched
    if (this.kind !== 'file') return true
    if (!before) return false
    const now = await disk.fstat(this.descriptor)
    const looksUnwritten = now.size === before.size && now.mtimeNs === before.mtimeNs
    if (looksUnwritten && now.ctimeNs === before.ctimeNs) return true

    // A rename moves the change time, but so does a writer that puts the modification time back.
    const mayBeIntact = looksUnwritten || now.size > before.size
    const intact = mayBeIntact && (await fingerprintOf(this, this.size)) === this.#fingerprint
    this.#vouched = intact && this.#vouched ? now : undefined
    return this.#vouched !== undefined
  }
}
