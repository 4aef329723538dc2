import path from 'node:path'
import type { Range } from '#shared/range'
import { disk, type Stats } from './disk'
import { logAndContinue } from './error-log'
import { OperationError } from './errors'
import type { OpenFile } from './exact-io'
import { KeptBytes } from './kept-bytes'
import { type Extent, type Overlay, readThrough, withExtents } from './overlay'
import {
  extentsOfSource,
  type Locations,
  locationsAfter,
  overlayOfLocations,
  type ShiftEffect,
} from './relocation'
import type { Move } from './shift-plan'
import { fingerprintOf, sameStamp, type Stamp, stampOf } from './stamp'

const BLOCK_SIZE = 512

/** A regular file, a block device, or a private file that only its descriptor reaches. */
export type SourceKind = 'file' | 'device' | 'scratch'

const sources = new Set<Source>()
let lastId = 0

/**
 * The content of one file at one time.
 *
 * Contract: a read gives the bytes that the file had when it was opened, or throws. Before we overwrite some of
 * those bytes, the source keeps them in its overlay. It stays readable after the file is renamed over or removed.
 * After we shift the file's bytes, it reads them from their new places. During a shift, reading throws.
 * It is counted by reference: whoever opens or retains one must release it. Other programs can leave it in three states:
 *
 * - Intact: as far as can be told, its bytes have not changed.
 * - Touched: the file has a new modification time, but its size and samples are as before. It can still be
 *   read, but samples prove nothing of the bytes between them, so no one may take it for intact.
 * - Stale: its bytes have changed. Reading those that it has not kept throws.
 *
 * Thread: the main one. A worker reads the same descriptor, and the source is verified when its job ends.
 *
 * To add another kind of input, write its bytes to a scratch file with `scratchOf` or `spool`. Both give a source.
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
  /** Rises each time that we write to the file. A read that spans such a time must be done again. */
  overwrites = 0
  /** Rises each time that the file is found to have been touched. What was read before may no longer hold. */
  touches = 0
  /** If true, a touch makes it stale. The command line sets this, since it has no one to ask. */
  isStrict = false
  /** How many jobs are reading it, and would have to start again if it were replaced. */
  runningJobs = 0
  /** While we shift the file's bytes, this is a promise that settles when the shift ends. */
  shiftInProgress: Promise<unknown> | undefined
  /** A shift has removed some of its bytes, which could not be kept. It is stale. */
  isLost = false
  /** Undefined while each byte is at its own offset in the file. */
  #locations: Locations | undefined
  readonly #kept: KeptBytes
  /** The kept bytes that we have written over. The rest must still be on disk, and the fingerprint checks them there. */
  readonly #overwritten: KeptBytes
  /** The file's state when it was last checked. Undefined once it is stale. */
  #verifiedStats: Stats | undefined
  /** Settles when we are not writing to the file. */
  #writesSettled: Promise<unknown> = Promise.resolve()
  #references = 1

  private constructor(file: OpenFile, kind: SourceKind, size: number, stats: Stats) {
    this.kind = kind
    this.descriptor = file.descriptor
    this.path = file.path
    this.size = size
    this.stamp = stampOf(stats)
    this.mode = Number(stats.mode) & 0o777
    this.holes = kind === 'device' ? 0 : Math.max(0, size - Number(stats.blocks) * BLOCK_SIZE)
    this.#verifiedStats = stats
    this.#kept = new KeptBytes(size)
    this.#overwritten = new KeptBytes(size)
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
   * Runs `write`, which overwrites some bytes of a file. Every source of that file first keeps those `old` bytes, so
   * that its content stays the same. `isUndone` says afterwards whether the file is back as `stamp` describes it.
   */
  static async overwriting<T>(
    stamp: Stamp,
    old: Overlay,
    write: () => Promise<T>,
    isUndone = (): boolean => false,
  ): Promise<T> {
    const affected = [...sources].filter((source) => source.stamp.identity === stamp.identity)
    const writeAndRefresh = async (): Promise<T> => {
      try {
        return await write()
      } finally {
        for (const source of affected)
          await source.#refreshStats(isUndone() && sameStamp(source.stamp, stamp))
      }
    }

    for (const source of affected) source.retain()
    try {
      for (const source of affected) await source.isReadable()
      for (const source of affected) {
        source.#keepOverwritten(old)
        source.overwrites++
      }
      const written = writeAndRefresh()
      for (const source of affected) source.#writesSettled = Promise.allSettled([written])
      return await written
    } finally {
      await Promise.all(affected.map((source) => source.release()))
      await KeptBytes.limitMemory()
    }
  }

  /**
   * Runs a shift, which moves a file's `survivors` within it. Every source of that file follows them, and keeps the
   * `removed` bytes. If those are not given, or the shift fails halfway, the sources are marked as lost.
   */
  static async runShift(
    stamp: Stamp,
    { survivors, removed }: { readonly survivors: readonly Move[]; readonly removed: Overlay | undefined },
    shift: { readonly effect: ShiftEffect; run(): Promise<void> },
  ): Promise<void> {
    const affected = [...sources].filter((source) => source.stamp.identity === stamp.identity)
    const writeAndFollow = async (): Promise<void> => {
      const [outcome] = await Promise.allSettled([shift.run()])
      for (const source of affected) {
        if (shift.effect === 'moved')
          source.#followShift(survivors, outcome.status === 'fulfilled' ? removed : undefined)
        // If we left the file alone, any change to it is another program's, and must be noticed as such.
        if (shift.effect !== 'untouched')
          await source.#refreshStats(shift.effect === 'restored' && sameStamp(source.stamp, stamp))
        source.shiftInProgress = undefined
      }
      if (outcome.status === 'rejected') throw outcome.reason
    }

    for (const source of affected) source.retain()
    try {
      for (const source of affected) await source.isReadable()
      for (const source of affected) source.overwrites++
      const written = writeAndFollow()
      for (const source of affected)
        source.shiftInProgress = source.#writesSettled = Promise.allSettled([written])
      await written
    } finally {
      await Promise.all(affected.map((source) => source.release()))
      await KeptBytes.limitMemory()
    }
  }

  get overlay(): Overlay {
    return this.#withLocations(this.#kept.overlay)
  }

  retain(): this {
    if (this.#references === 0) throw new Error(`${this.path} is closed`)
    this.#references++
    return this
  }

  async release(): Promise<void> {
    if (--this.#references > 0) return
    sources.delete(this)
    await Promise.all([disk.close(this.descriptor), this.#kept.close(), this.#overwritten.close()])
  }

  async read(offset: number, into: Uint8Array): Promise<void> {
    if (this.shiftInProgress)
      throw new OperationError(`the bytes of ${path.basename(this.path)} are being moved`)
    const { overwrites } = this
    this.retain()
    try {
      if (await readThrough(this.overlay, this, offset, into)) await this.verify()
      if (overwrites !== this.overwrites) await this.read(offset, into)
    } catch (error) {
      if (overwrites === this.overwrites) throw error
      await this.read(offset, into)
    } finally {
      await this.release()
    }
  }

  /** Keeps bytes that were read from it, where no other program can change them. */
  async keep(extent: Extent): Promise<void> {
    this.#kept.add([extent])
    await KeptBytes.limitMemory()
  }

  hasKept(range: Range): boolean {
    return this.#kept.has(range)
  }

  /** Whether the file has lost its last name, so that only our descriptor keeps its space in use. */
  isUnlinked(): Promise<boolean> {
    return disk.fstat(this.descriptor).then(
      ({ nlink }) => nlink === 0n,
      () => false,
    )
  }

  /**
   * Throws if the source is stale, or has been touched more than `touches` times. Call it after reading, to be sure
   * of all that was read.
   */
  async verify(touches = Infinity): Promise<void> {
    const isReadable = await this.isReadable()
    if (this.isLost)
      throw new OperationError(`the old bytes of ${path.basename(this.path)} were lost when it was saved`)
    if (!isReadable || this.touches > touches)
      throw new OperationError(`${path.basename(this.path)} was changed by another program`)
  }

  async isIntact(): Promise<boolean> {
    return (await this.isReadable()) && this.touches === 0
  }

  /** Whether it is intact or touched, rather than stale. */
  async isReadable(): Promise<boolean> {
    const { overwrites } = this
    await this.#writesSettled
    const before = this.#verifiedStats
    if (this.kind !== 'file' || !before) return before !== undefined
    const now = await disk.fstat(this.descriptor)
    const isSameSize = now.size === before.size
    if (isSameSize && now.mtimeNs === before.mtimeNs && now.ctimeNs === before.ctimeNs) return true

    // A rename moves the change time, but so does a writer that puts the modification time back.
    const hasSameSamples = now.size >= before.size && (await this.#takeFingerprint()) === this.fingerprint
    // An append sets the time just before the size, so a touch is one only if the size is still the same.
    const isTouched =
      isSameSize && now.mtimeNs !== before.mtimeNs && (await disk.fstat(this.descriptor)).size === now.size
    if (overwrites !== this.overwrites) return this.isReadable()
    if (isTouched && now.mtimeNs !== this.#verifiedStats?.mtimeNs) this.touches++
    const isReadable = hasSameSamples && this.#verifiedStats !== undefined && !(isTouched && this.isStrict)
    this.#verifiedStats = isReadable ? now : undefined
    return isReadable
  }

  /**
   * Takes the file's new state after we have written to it. `isCurrent` means that the write was undone, so this
   * source is the file's content again.
   */
  async #refreshStats(isCurrent: boolean): Promise<void> {
    this.#verifiedStats &&= await disk
      .fstat(this.descriptor)
      .catch(logAndContinue('check a file after writing it'))
    if (isCurrent && this.#verifiedStats) this.stamp = stampOf(this.#verifiedStats)
  }

  /** `old` is in the file's offsets. */
  #keepOverwritten(old: Overlay): void {
    const extents = this.#locations ? extentsOfSource(this.#locations, old) : old
    if (this.#verifiedStats) this.#kept.add(extents)
    this.#overwritten.add(extents)
  }

  #followShift(survivors: readonly Move[], removed: Overlay | undefined): void {
    if (!removed) {
      this.isLost = true
      this.#verifiedStats = undefined
      return
    }
    this.#keepOverwritten(removed)
    this.#locations = locationsAfter(this.#locations ?? [{ from: 0, to: 0, length: this.size }], survivors)
  }

  #withLocations(overlay: Overlay): Overlay {
    return this.#locations
      ? withExtents(overlay, overlayOfLocations(this.#locations, this), this.size)
      : overlay
  }

  #takeFingerprint(): Promise<string> {
    const overlay = this.#withLocations(this.#overwritten.overlay)
    return fingerprintOf((offset, into) => readThrough(overlay, this, offset, into), this.size)
  }
}
