import path from 'node:path'
import { sliceOfSource, sourcesOf, subslice } from '#engine/core/document/slice'
import { explainFailure, OperationError } from '#engine/core/file/errors'
import type { Source } from '#engine/core/file/source'
import { withRetained } from '#engine/core/file/source-refs'
import { findTarget } from '#engine/core/file/target'
import type { Producer } from '#engine/core/jobs/run-job'
import { writeProduced, writeSlice } from '#engine/core/saving/write-file'
import type { NamedSlice } from '#engine/core/saving/write-folder'
import { type Range, rangeAt } from '#shared/range'
import { formatCount, formatOffset, formatSize } from '#shared/text/format'
import type { DiskFile } from '../documents/disk-file'
import type { OpenDocument } from '../documents/open-document'
import { writeGuardedFile, writeGuardedFolder } from './guarded-writes'
import { diskFilesAt } from './open-files'
import { type SaveServices, suggestedPath } from './save'

/** Writes new files from documents: ranges of them, or what a job makes of them. */
export class Outputs {
  readonly #services: SaveServices

  constructor(services: SaveServices) {
    this.#services = services
  }

  /** Writes what a job makes to a file. That may not be the file of any document that it is made from. */
  saveJobOutput(destination: string, produce: Producer, madeFrom: readonly OpenDocument[]): Promise<void> {
    return this.#writeProduced(destination, produce, madeFrom)
  }

  /** Saves a document whose file holds what a job makes of its bytes, such as a firmware image. */
  saveEncoded(file: OpenDocument, destination: string, produce: Producer): Promise<void> {
    return this.#writeProduced(destination, produce, [], file)
  }

  /** Writes a range of a document to a file that the user picks. */
  extract(file: OpenDocument, range: Range, suggestedName?: string): Promise<void> {
    const { host, messages, tabs } = this.#services
    const { origin } = file.document
    const content = subslice(file.document.content, range)
    const { dir, name: stem } = path.parse(suggestedPath(file))
    const suggestion =
      suggestedName ??
      `${stem}-${formatOffset(file.base + range.start)}-${formatOffset(file.base + range.end)}.bin`

    return withRetained([...sourcesOf(content), origin], async () => {
      const destination = await host.chooseDestination('Extract Selection', path.join(dir, suggestion))
      const name = path.basename(destination)
      const write = async (): Promise<void> => {
        const target = await findTarget(destination)
        const overwritten = await diskFilesAt(tabs, target)
        const source = await writeGuardedFile(
          this.#services,
          { target, name, verb: 'Extracting', origin, extent: 'part' },
          (options) => writeSlice(content, target, options),
        )
        for (const other of overwritten) if (!other.file.isClosed) await showOverwritten(other, source)
        await source.release()
      }
      await explainFailure(`extract to ${name}`, write, 'Nothing was written.')
      messages.tell(`Extracted ${formatSize(content.length)} to ${name}.`)
    })
  }

  /** Writes parts of a document to a folder that the user picks, and resolves to it. The caller keeps their sources open. */
  async extractAll(file: OpenDocument, parts: readonly NamedSlice[], dialogTitle: string): Promise<string> {
    const { host, messages } = this.#services
    const { origin } = file.document
    const folder = await host.chooseFolder(dialogTitle, path.dirname(suggestedPath(file)))
    await explainFailure(`write to ${folder}`, () =>
      writeGuardedFolder(this.#services, folder, parts, origin),
    )
    messages.tell(`Wrote ${formatCount(parts.length, 'file')} to ${folder}.`)
    return folder
  }

  async #writeProduced(
    destination: string,
    produce: Producer,
    madeFrom: readonly OpenDocument[],
    saved?: OpenDocument,
  ): Promise<void> {
    const name = path.basename(destination)
    const write = async (): Promise<number> => {
      const target = await findTarget(destination)
      const origins = madeFrom.map(({ document }) => document.origin)
      if (target.stamp && origins.some((source) => source?.stamp.identity === target.stamp?.identity))
        throw new OperationError('it is the file that this is made from')
      const origin = origins.length === 1 ? origins[0] : undefined
      const source = await writeGuardedFile(
        this.#services,
        { target, name, verb: 'Saving', saved, origin, extent: 'part' },
        (options) => writeProduced(produce, target, options),
      )
      await source.release()
      return source.size
    }
    const size = await explainFailure(`save ${name}`, write, 'Nothing was written.')
    this.#services.messages.tell(`Saved ${name}, ${formatSize(size)}.`)
  }
}

/** Shows in a document what we wrote over its file, as a step that can be undone. One with unsaved edits keeps them. */
async function showOverwritten(diskFile: DiskFile, source: Source): Promise<void> {
  const { document } = diskFile.file
  diskFile.onDisk = document.isModified ? 'changed' : 'same'
  if (document.isModified) return
  diskFile.file.restoreEdits([
    { range: rangeAt(0, document.content.length), inserted: sliceOfSource(source) },
  ])
  await document.save(() => Promise.resolve(source.retain()))
}
