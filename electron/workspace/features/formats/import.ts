import path from 'node:path'
import { type Slice, sliceOfSource } from '#engine/core/document/slice'
import { explainFailure } from '#engine/core/file/errors'
import { guessFormat } from '#engine/features/formats/detect'
import { importText } from '#engine/features/formats/import'
import type { ImportFormat } from '#shared/features/formats'
import { OpenDocument } from '../../core/documents/open-document'
import { readHead } from '../../core/documents/read-head'
import type { Services } from '../../core/feature'
import type { Tab } from '../../core/tabs/tab'
import { ImageBacking, imageName } from './image-backing'

/** What a document's text could be imported as, going by its start. */
export async function guessImportFormat(file: OpenDocument): Promise<ImportFormat | undefined> {
  return file.backing.addresses ? undefined : guessFormat(await readHead(file), file.document.content.length)
}

export async function chooseAndImport(services: Services): Promise<void> {
  const { inputs, tabs } = services
  await inputs.withSources(await inputs.choose('Import'), async (sources) => {
    for (const source of sources)
      tabs.show(
        await importDocument(services, path.basename(source.path), source.path, sliceOfSource(source)),
      )
  })
}

/** Shows the bytes that a tab's text stands for, in a new tab of the same kind. */
export async function importTab(services: Services, { files }: Tab): Promise<void> {
  const sides: OpenDocument[] = []
  try {
    for (const file of files) {
      const isText = files.length === 1 || (await guessImportFormat(file)) !== undefined
      sides.push(
        isText
          ? await importDocument(services, file.name, file.backing.state.path, file.document.content)
          : file,
      )
    }
    sides.forEach(
      (side, index) => (side.isLocked ||= side.backing.addresses !== undefined && files[index]!.isLocked),
    )
    if (!sides.some((side) => side.isClosed)) services.tabs.show(...sides)
  } finally {
    await services.tabs.closeUnshown(sides)
  }
}

async function importDocument(
  services: Services,
  name: string,
  from: string | undefined,
  text: Slice,
): Promise<OpenDocument> {
  const { jobs, messages, opener } = services
  const { format, content, source, base, entry, style, note } = await jobs.run(
    `Importing ${name}`,
    {},
    (task) => explainFailure(`import ${name}`, () => importText(text, {}, task)),
  )
  if (note !== undefined) messages.tell(`${name}: ${note}`, 'error')
  const imported =
    format === 'ihex' || format === 'srec'
      ? new OpenDocument(
          imageName(name),
          content,
          (file) => new ImageBacking(file, { format, base, entry, style, path: from }, services),
        )
      : opener.createDocument(`${path.parse(name).name}.bin`, content)
  await source.release()
  return imported
}
