import path from 'node:path'
import { sliceOfSource, sourcesOf, subslice } from '#engine/core/document/slice'
import { explainFailure, OperationError } from '#engine/core/file/errors'
import type { Source } from '#engine/core/file/source'
import { withRetained } from '#engine/core/file/source-refs'
import { findTarget } from '#engine/core/file/target'
import type { Producer } from '#engine/core/jobs/run-job'
import { writeProduced, writeSlice } from '#engine/core/saving/write-file'
import { type NamedSlice, writeFolder } from '#engine/core/saving/write-folder'
import type { TaskContext } from '#engine/core/task/task-context'
import { type Range, rangeAt } from '#shared/range'
import { formatCount, formatOffset, formatSize } from '#shared/text/format'
import type { DiskFile } from '../documents/disk-file'
import type { OpenDocument } from '../documents/open-document'
import { consentTo } from './consent'
import { type SaveServices, suggestedPath } from './save'
import { openFilesAt, refuseLocked } from './save-checks'

/** Writes new files from documents: ranges of them, or what a job makes of them. */
export class Outputs {
  readonly #services: SaveServices

  constructor(services: SaveServices) {
    this.#services = services
  }

  /** Writes what a job makes to a file. That may not be the file of any document that it is made from. */
  async saveJobOutput(
    destination: string,
    produce: Producer,
    madeFrom: readonly OpenDocument[],
  ): Promise<void> {
    const { jobs, messages, tabs } = this.#services
    const name = path.basename(destination)
    const write = async (task: TaskContext): Promise<number> => {
      const target = await findTarget(destination)
      const origins = madeFrom.map(({ document }) => document.origin)
      if (target.stamp && origins.some((origin) => origin?.stamp.identity === target.stamp?.identity))
        throw new OperationError('it is the file that this is made from')
      refuseLocked(await openFilesAt(tabs, target))
      const source = await writeProduced(produce, target, {
        ...task,
        origin: origins.length === 1 ? origins[0] : undefined,
        extent: 'part',
        consent: consentTo(messages, name, task),
      })
      await source.release()
      return source.size
    }
    const size = await jobs.run(`Saving ${name}`, { writes: true }, (task) =>
      explainFailure(`save ${name}`, () => write(task), 'Nothing was written.'),
    )
    messages.tell(`Saved ${name}, ${formatSize(size)}.`)
  }

  /** Writes a range of a document to a file that the user picks. */
  extract(file: OpenDocument, range: Range, suggestedName?: string): Promise<void> {
    const { host, jobs, messages, tabs } = this.#services
    const { origin } = file.document
    const content = subslice(file.document.content, range)
    const { dir, name: stem } = path.parse(suggestedPath(file))
    const suggestion = suggestedName ?? `${stem}-${formatOffset(range.start)}-${formatOffset(range.end)}.bin`

    return withRetained([...sourcesOf(content), origin], async () => {
      const destination = await host.chooseDestination('Extract Selection', path.join(dir, suggestion))
      const name = path.basename(destination)
      const write = async (): Promise<void> => {
        const target = await findTarget(destination)
        const overwritten = await openFilesAt(tabs, target)
        refuseLocked(overwritten)
        const source = await jobs.run(`Extracting ${name}`, { writes: true }, (task) =>
          writeSlice(content, target, {
            ...task,
            origin,
            extent: 'part',
            consent: consentTo(messages, name, task),
          }),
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
    const { host, jobs, messages } = this.#services
    const { origin } = file.document
    const folder = await host.chooseFolder(dialogTitle, path.dirname(suggestedPath(file)))
    const askToReplace = (names: readonly string[], { signal }: TaskContext): Promise<unknown> =>
      messages.ask(
        {
          title: `Replace ${names.length === 1 ? names[0] : formatCount(names.length, 'file')}?`,
          detail: `The folder has ${names[0]} already, and its bytes will be lost.`,
          choices: ['Replace'],
        },
        signal,
      )
    const count = formatCount(parts.length, 'file')
    await jobs.run(`Writing ${count}`, { writes: true }, (task) =>
      explainFailure(`write to ${folder}`, () =>
        writeFolder(folder, parts, {
          ...task,
          origin,
          consentToReplace: (names) => askToReplace(names, task),
          consentFor: (name) => consentTo(messages, name, task),
        }),
      ),
    )
    messages.tell(`Wrote ${count} to ${folder}.`)
    return folder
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
