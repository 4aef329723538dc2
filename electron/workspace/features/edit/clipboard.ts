import { randomBytes } from 'node:crypto'
import path from 'node:path'
import { type Backup, backUpIfSmall, exposedSourcesOf, keepBackup } from '#engine/core/document/backup'
import { readRange } from '#engine/core/document/read-range'
import { copyOf, type Slice, sourcesOf } from '#engine/core/document/slice'
import { explainFailure } from '#engine/core/file/errors'
import type { Source } from '#engine/core/file/source'
import { SourceRefs, withRetained } from '#engine/core/file/source-refs'
import { UserError } from '#shared/errors'
import { formatCount, formatSize } from '#shared/text/format'
import { type Host, MAX_CLIPBOARD_BYTES } from '../../core/services/host'
import type { Messages } from '../../core/services/messages'
import type { CopyFormat } from './copied-text'

/** What stands on the system clipboard for a copy that is too large for it. Its random tag tells it from any other window's copy of the same length. */
const PLACEHOLDER = /^\[[\d,]+ bytes copied in Hexwright(?: #[\da-f]+)?\]$/

interface ClipboardContent {
  readonly text: string
  /** Undefined if another program put the text there. */
  readonly slice?: Slice
  /** Names the encoding of a slice that was copied as text. */
  readonly encoding?: string | undefined
}

interface CopiedSlice {
  readonly slice: Slice
  /** The text that was put on the system clipboard for this copy. */
  readonly text: string
  readonly encoding: string | undefined
  readonly sourceRefs: SourceRefs
  /** A copy of the bytes, which is handed to their sources only if they are pasted. */
  readonly backup: Backup
  /** How often each source had been touched when it was copied. */
  readonly touches: ReadonlyMap<Source, number>
}

/** Holds a slice of any size, which pastes for as long as the system clipboard has the text that went with it. */
export class Clipboard {
  #copied: CopiedSlice | undefined
  readonly #host: Host
  readonly #messages: Messages

  constructor(host: Host, messages: Messages) {
    this.#host = host
    this.#messages = messages
  }

  async copy(slice: Slice, format: CopyFormat): Promise<void> {
    let unneeded: SourceRefs | undefined = new SourceRefs(sourcesOf(slice))
    try {
      const backup = await backUpIfSmall(slice)
      const touches = new Map([...unneeded.sources].map((source) => [source, source.touches]))
      const text = await this.#host.writeClipboard(await this.#textFor(slice, format))
      const copied = {
        slice: copyOf(slice),
        text,
        encoding: format.encoding,
        sourceRefs: unneeded,
        backup,
        touches,
      }
      unneeded = this.#copied?.sourceRefs
      this.#copied = copied
    } finally {
      await unneeded?.release()
    }
  }

  /** What the system clipboard has: our own slice, or another program's text. */
  async read(): Promise<ClipboardContent> {
    const text = await this.#host.readClipboard()
    const copied = this.#copied
    if (text === copied?.text) {
      await this.#prepareToPaste(copied)
      // Another copy may have taken its place, and closed its sources.
      return copied === this.#copied ? { text, slice: copied.slice, encoding: copied.encoding } : this.read()
    }
    if (PLACEHOLDER.test(text))
      throw new UserError(
        'Those bytes paste only in the window that copied them. Extract them to a file instead.',
      )
    return { text }
  }

  async close(): Promise<void> {
    await this.#copied?.sourceRefs.release()
    this.#copied = undefined
  }

  async #prepareToPaste({ slice, sourceRefs, backup, touches }: CopiedSlice): Promise<void> {
    await withRetained(sourceRefs.sources, async () => {
      await keepBackup(backup)
      for (const source of exposedSourcesOf(slice)) {
        if (source.isLost)
          throw new UserError(
            `The bytes that you copied from ${path.basename(source.path)} were lost when it was saved by moving its bytes.`,
          )
        if ((await source.isReadable()) && source.touches === touches.get(source)) continue
        this.#messages.tell(
          `${path.basename(source.path)} has changed on disk since you copied from it, so these may not be the bytes that you copied.`,
          'error',
        )
      }
    })
  }

  async #textFor(slice: Slice, format: CopyFormat): Promise<string> {
    if (slice.length > MAX_CLIPBOARD_BYTES) {
      this.#messages.tell(
        `Copied ${formatSize(slice.length)}, to paste in Hexwright. Other programs can take up to ${formatSize(MAX_CLIPBOARD_BYTES)}.`,
      )
      return `[${formatCount(slice.length, 'byte')} copied in Hexwright #${randomBytes(8).toString('hex')}]`
    }
    const bytes = await explainFailure('copy', () => readRange(slice, { start: 0, end: slice.length }))
    return format.textOf(bytes)
  }
}
