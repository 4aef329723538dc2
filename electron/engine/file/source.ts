import path from 'node:path'
import { lengthOf, type Range } from '#shared/range'
import { disk, type Stats } from './disk'
import { Fault } from './faults'
import { type Overlay, partsOf, readThrough, withExtents } from './overlay'
import { fingerprintOf, sameStamp, type Stamp, stampOf } from './stamp'
import { type OpenFile, readExactly } from './transfer'

const BLOCK_SIZE = 512

/** A regular file, a block device, or a private file that only its descriptor reaches. */
export type SourceKind = 'file' | 'device' | 'scratch'

const sources = new Set<Source>()
let lastId = 0

/**
 * The content of one file at one time. Its bytes never change. Before we overwrite some, it keeps them
 * in its overlay. Once another program has, it is stale, and reading what it has not kept throws.
 * It stays readable after the file is renamed over or removed.
 */
export class Source implements OpenFile {
  readonly id = ++lastId
  readonly kind: SourceKind
  readonly descriptor: number
  readonly path: string
  readonly size: number
  readonly mode: number
  /** How many of its bytes take no space on disk. */
  readonly holes: number
  stamp: Stamp
  fingerprint = ''
  overlay: Overlay = []
  /** Rises each time that we write to the file. A read that spans such a time must be done again. */
  overwrites = 0
  /** The part of the overlay that we have written over. The rest must still be on disk, and the fingerprint checks it there. */
  #overwritten: Overlay = []
  /** The file's state when its content was last found intact. Undefined once it is stale. */
  #vouched: Stats | undefined
  /** Settles when we are not writing to the file. */
  #quiet: Promise<unknown> = Promise.resolve()
  #references = 1

  private constructor(file: OpenFile, kind: SourceKind, size: number, stats: Stats) {
    this.kind = kind
    this.descriptor = file.descriptor
    this.path = file.path
    this.size = size
    this.stamp = stampOf(stats)
    this.mode = Number(stats.mode) & 0o777
    this.holes = kind === 'device' ? 0 : Math.max(0, size - Number(stats.blocks) * BLOCK_SIZE)
    this.#vouched = stats
  }

  /** Takes over an open descriptor, unless this throws. The caller owns one reference to the result. */
  static async adopt(file: OpenFile, kind: SourceKind, deviceSize?: number): Promise<Source> {
    const stats = await disk.fstat(file.descriptor)
    const source = new Source(file, kind, deviceSize ?? Number(stats.size), stats)
    source.fingerprint = await source.#takeFingerprint()
    sources.add(source)
    return source
  }

  /** Opens a regular file that we have just written, and that is or will be at `finalPath`. */
  static async open(file: string, finalPath = file): Promise<Source> {
    const descriptor = await disk.open(file, 'r')
    return Source.adopt({ descriptor, path: finalPath }, 'file').catch(async (error: unknown) => {
      await disk.close(descriptor)
      throw error
    })
  }

  /** A new reference to the source that already holds this very file, if there is one. */
  static async share(stamp: Stamp): Promise<Source | undefined> {
    const source = [...sources].findLast((open) => sameStamp(open.stamp, stamp))?.retain()
    if (source?.overwrites === 0 && (await source.isIntact())) return source
    await source?.release()
    return undefined
  }

  /**
   * Runs `write`, which changes the bytes that are now `old` in a file, and keeps every source of that
   * file true. `isUndone` says afterwards whether the file has been put back as `stamp` found it.
   */
  static async overwriting<T>(
    stamp: Stamp,
    old: Overlay,
    write: () => Promise<T>,
    isUndone = (): boolean => false,
  ): Promise<T> {
    const affected = [...sources].filter((source) => source.stamp.identity === stamp.identity)
    const writeAndVouch = async (): Promise<T> => {
      try {
        return await write()
      } finally {
        for (const source of affected) await source.#vouchAgain(isUndone() && sameStamp(source.stamp, stamp))
      }
    }

    for (const source of affected) source.retain()
    try {
      for (const source of affected) await source.isIntact()
      for (const source of affected) {
        if (source.#vouched) source.overlay = withExtents(source.overlay, old, source.size)
        source.#overwritten = withExtents(source.#overwritten, old, source.size)
        source.overwrites++
      }
      const written = writeAndVouch()
      for (const source of affected) source.#quiet = Promise.allSettled([written])
      return await written
    } finally {
      await Promise.all(affected.map((source) => source.release()))
    }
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
    const { overwrites } = this
    this.retain()
    try {
      if (await this.#readThrough(this.overlay, offset, into)) await this.verify()
      if (overwrites !== this.overwrites) await this.read(offset, into)
    } catch (error) {
      if (overwrites === this.overwrites) throw error
      await this.read(offset, into)
    } finally {
      await this.release()
    }
  }

  /** Copies a range into memory, where no other program can touch it. */
  async keep(range: Range): Promise<void> {
    if (this.kind === 'scratch' || this.hasKept(range)) return
    const bytes = new Uint8Array(lengthOf(range))
    await this.read(range.start, bytes)
    this.overlay = withExtents(this.overlay, [{ offset: range.start, bytes }], this.size)
  }

  hasKept(range: Range): boolean {
    return [...partsOf(this.overlay, range)].every((part) => part.bytes)
  }

  /** Whether the file has lost its last name, so that only our descriptor keeps its space in use. */
  isUnlinked(): Promise<boolean> {
    return disk.fstat(this.descriptor).then(
      ({ nlink }) => nlink === 0n,
      () => false,
    )
  }

  /** Throws if the source is stale. Called after reading, it vouches for all that was read. */
  async verify(): Promise<void> {
    if (!(await this.isIntact()))
      throw new Fault(`${path.basename(this.path)} was changed by another program`)
  }

  async isIntact(): Promise<boolean> {
    const { overwrites } = this
    await this.#quiet
    const before = this.#vouched
    if (this.kind !== 'file' || !before) return before !== undefined
    const now = await disk.fstat(this.descriptor)
    const looksUnwritten = now.size === before.size && now.mtimeNs === before.mtimeNs
    if (looksUnwritten && now.ctimeNs === before.ctimeNs) return true

    // A rename moves the change time, but so does a writer that puts the modification time back.
    const mayBeIntact = looksUnwritten || now.size > before.size
    const intact = mayBeIntact && (await this.#takeFingerprint()) === this.fingerprint
    if (overwrites !== this.overwrites) return this.isIntact()
    this.#vouched = intact && this.#vouched ? now : undefined
    return this.#vouched !== undefined
  }

  /** After our own write. If that was undone, the source may be the file's content still. */
  async #vouchAgain(isCurrent: boolean): Promise<void> {
    this.#vouched &&= await disk.fstat(this.descriptor).catch(() => undefined)
    if (isCurrent && this.#vouched) this.stamp = stampOf(this.#vouched)
  }

  #readThrough(overlay: Overlay, offset: number, into: Uint8Array): Promise<boolean> {
    return readThrough(overlay, offset, into, (at, part) => readExactly(this, at, part))
  }

  #takeFingerprint(): Promise<string> {
    return fingerprintOf((offset, into) => this.#readThrough(this.#overwritten, offset, into), this.size)
  }
}
