import type { Range } from '#shared/range'
import { SerialQueue } from '#shared/serial-queue'
import { disk } from './disk'
import { logAndContinue } from './error-log'
import { type OpenFile, writeExactly } from './exact-io'
import { type Extent, type Overlay, partsOf, withExtents } from './overlay'
import { withNewScratchFile } from './scratch'

/** The most that all sources together keep in memory. Past this, it all moves to a scratch file. */
export const MAX_KEPT_IN_MEMORY = 32 * 2 ** 20

const instances = new Set<KeptBytes>()
/** The scratch files that are open, each with those that have extents in it. */
const scratchUsers = new Map<OpenFile, Set<KeptBytes>>()
const spills = new SerialQueue()

/**
 * The bytes that one source keeps apart from its file, because we have overwritten them or another program
 * might. They start in memory, where several sources can share an array, and move to disk when there are many.
 */
export class KeptBytes {
  readonly #fileSize: number
  #overlay: Overlay = []

  constructor(fileSize: number) {
    this.#fileSize = fileSize
  }

  /** Resolves once memory is within its limit again. Where no scratch file can be written, the bytes stay in memory. */
  static limitMemory(): Promise<unknown> {
    return spills.run(() => KeptBytes.#spill()).catch(logAndContinue('move kept bytes to a scratch file'))
  }

  /** How much memory all instances take together. */
  static get memoryInUse(): number {
    return [...KeptBytes.#arrays()].reduce((sum, array) => sum + array.length, 0)
  }

  /** An overlay that was taken from here stays readable until `close`, even after its bytes have moved to disk. */
  get overlay(): Overlay {
    return this.#overlay
  }

  has(range: Range): boolean {
    return [...partsOf(this.#overlay, range)].every((part) => part.kept)
  }

  /** Call `limitMemory` afterwards. A scratch file that an extent is in is closed once no instance uses it. */
  add(extents: readonly Extent[]): void {
    this.#overlay = withExtents(this.#overlay, extents, this.#fileSize)
    instances.add(this)
    for (const { store } of extents)
      if (!(store instanceof Uint8Array))
        scratchUsers.set(store, (scratchUsers.get(store) ?? new Set()).add(this))
  }

  async close(): Promise<void> {
    instances.delete(this)
    this.#overlay = []
    for (const users of scratchUsers.values()) users.delete(this)
    await closeUnusedScratchFiles()
  }

  static #arrays(): Set<Uint8Array> {
    const stores = [...instances].flatMap((kept) => kept.#overlay.map(({ store }) => store))
    return new Set(stores.filter((store) => store instanceof Uint8Array))
  }

  static async #spill(): Promise<void> {
    if (KeptBytes.memoryInUse <= MAX_KEPT_IN_MEMORY) return
    const positions = new Map<Extent['store'], number>()
    const scratch = await withNewScratchFile(async (descriptor): Promise<OpenFile> => {
      let position = 0
      for (const array of KeptBytes.#arrays()) {
        await writeExactly(descriptor, position, array)
        positions.set(array, position)
        position += array.length
      }
      return { descriptor, path: 'a scratch file' }
    })

    const users = new Set<KeptBytes>()
    for (const kept of instances) {
      kept.#overlay = kept.#overlay.map((extent) => {
        const position = positions.get(extent.store)
        if (position === undefined) return extent
        users.add(kept)
        return { ...extent, store: scratch, start: position + extent.start }
      })
    }
    scratchUsers.set(scratch, users)
    await closeUnusedScratchFiles()
  }
}

async function closeUnusedScratchFiles(): Promise<void> {
  const unused = [...scratchUsers].filter(([, users]) => users.size === 0).map(([file]) => file)
  for (const file of unused) scratchUsers.delete(file)
  await Promise.all(unused.map((file) => disk.close(file.descriptor)))
}
