import { isDeepStrictEqual } from 'node:util'
import type { Change } from '#engine/core/document/change'
import { EMPTY, sourcesOf } from '#engine/core/document/slice'
import { disk, withFile } from '#engine/core/file/disk'
import { unlessMissing } from '#engine/core/file/errors'
import { writeExactly } from '#engine/core/file/exact-io'
import { writePrivately } from '#engine/core/file/private-files'
import type { Source } from '#engine/core/file/source'
import { withRetained } from '#engine/core/file/source-refs'
import type { OpenDocument } from '../documents/open-document'
import { type MarkLists, type MarkRestorer, marksAfter } from './extensions'
import { VERSION } from './format'
import { LogEncoder } from './log-encoder'

interface WrittenLog {
  readonly encoder: LogEncoder
  readonly origin: Source | undefined
  readonly length: number
  /** Where replaying the log puts them. */
  readonly marks: MarkLists
}

/** Keeps one document's unsaved edits on disk. Changes are appended, so the cost does not grow with their number. */
export class EditLog {
  readonly #path: string
  readonly #file: OpenDocument
  readonly #markRestorers: readonly MarkRestorer[]
  readonly #stopListening: () => void
  #pending: Change[] = []
  /** Undefined where there is no log that can be appended to. */
  #written: WrittenLog | undefined
  #exists = false

  constructor(path: string, file: OpenDocument, markRestorers: readonly MarkRestorer[]) {
    this.#markRestorers = markRestorers
    this.#path = path
    this.#file = file
    this.#stopListening = file.document.listen(({ changes }) => {
      for (const change of changes) this.#pending.push(change)
    })
  }

  /** Whether a crash would lose bytes that the log could not copy. */
  get isIncomplete(): boolean {
    return this.#written?.encoder.isIncomplete ?? false
  }

  async flush(): Promise<void> {
    const { isModified, origin } = this.#file.document
    const [changes, written] = [this.#pending, this.#written]
    this.#pending = []
    // Until the write succeeds, the log cannot be trusted to go on from.
    this.#written = undefined
    if (!isModified || this.#file.shiftStage === 'moving') await this.#remove()
    else if (!written || written.origin !== origin) this.#written = await this.#begin()
    else this.#written = await this.#append(written, changes)
  }

  close(): Promise<void> {
    this.#stopListening()
    return this.#remove()
  }

  async #begin(): Promise<WrittenLog> {
    const { name, backing, document } = this.#file
    const { content, origin } = document
    const encoder = new LogEncoder(origin)
    const marks = this.#marks()
    const record = await withRetained([...sourcesOf(content), origin], () =>
      encoder.encode([{ offset: 0, removed: EMPTY, inserted: content }], marks, {
        version: VERSION,
        name,
        origin: origin?.id,
        ...backing.recoveryFields,
      }),
    )
    this.#exists = true
    await writePrivately(this.#path, record)
    return { encoder, origin, length: record.length, marks }
  }

  async #append(written: WrittenLog, changes: readonly Change[]): Promise<WrittenLog> {
    const marks = this.#marks()
    const haveOnlyFollowed = isDeepStrictEqual(marks, marksAfter(written.marks, changes))
    if (changes.length === 0 && haveOnlyFollowed) return written
    const sources = changes.flatMap((change) => [...sourcesOf(change.inserted)])
    const record = await withRetained(sources, () =>
      written.encoder.encode(changes, haveOnlyFollowed ? {} : marks),
    )
    await withFile(this.#path, 'r+', async (descriptor) => {
      await writeExactly(descriptor, written.length, record)
      await disk.fdatasync(descriptor)
    })
    return { ...written, length: written.length + record.length, marks }
  }

  #marks(): MarkLists {
    return Object.fromEntries(
      this.#markRestorers.map((restorer) => [restorer.key, restorer.marksOf(this.#file)]),
    )
  }

  async #remove(): Promise<void> {
    if (this.#exists) await unlessMissing(disk.unlink(this.#path))
    this.#exists = false
  }
}
