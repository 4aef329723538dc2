import path from 'node:path'
import { sliceOfBytes, sourcesOf } from '#engine/core/document/slice'
import { ensureFolder } from '#engine/core/file/app-folders'
import { explainFailure } from '#engine/core/file/errors'
import { withRetained } from '#engine/core/file/source-refs'
import { type Producer, runJob } from '#engine/core/jobs/run-job'
import { copyProducer } from '#engine/core/saving/write-file'
import { printStructureJob } from '#engine/features/structure/jobs'
import type { TemplateFile } from '#engine/features/structure/language/compile'
import { readTemplateFile, TEMPLATE_SUFFIX, userTemplatesFolder } from '#engine/features/structure/templates'
import type { structureContract } from '#shared/contracts/structure'
import type { Pane } from '#shared/protocol/pane'
import { unlessEdited } from '../../core/documents/job-edits'
import type { ActiveFeature, Services } from '../../core/feature'
import { type Inputs, nameOfInput, type Upload } from '../../core/inputs/inputs'
import type { Tab } from '../../core/tabs/tab'
import type { DocumentStructure, TemplateChoice } from './document-structure'
import { STARTER_TEMPLATE } from './starter-template'
import { structuresIn } from './structures'
import { TemplateLibrary } from './template-library'

export { structuresIn } from './structures'

export function activate(services: Services): ActiveFeature<typeof structureContract> {
  const { host, inputs, messages, onChange, opener, outputs, tabs } = services
  const { templates, attachments } = structuresIn(services)
  const library = new TemplateLibrary(templates)
  const structureIn = (pane: Pane): DocumentStructure => attachments.of(tabs.fileIn(pane))
  const apply = (choice: TemplateChoice | undefined, tab: Tab | undefined): void => {
    if (choice !== undefined) library.add(choice)
    for (const file of tab?.files ?? []) attachments.of(file).choose(choice)
  }

  // Opening a template applies it to the active tab.
  opener.registerFileHandler({
    suffix: TEMPLATE_SUFFIX,
    async open(input): Promise<void> {
      apply(typeof input === 'string' ? input : await readUploadedTemplate(inputs, input), tabs.active)
      if (!tabs.active) messages.tell(`Now open a file, and pick ${nameOfInput(input)} in View > Structure.`)
    },
  })

  return {
    attachments,
    calls: {
      showStructure({ pane }): void {
        const shown = pane && structureIn(pane)
        for (const structure of tabs.files.flatMap((file) => attachments.peek(file) ?? []))
          structure.isShown = structure === shown
        onChange()
      },
      listTemplates: () => library.list(),
      applyTemplate: async ({ tab, id }) =>
        apply(id === undefined ? undefined : await library.find(id), tabs.get(tab)),
      chooseTemplate: async ({ tab }) =>
        apply((await inputs.choose('Open Template (.ksy)'))[0], tabs.get(tab)),
      async newTemplate({ tab }): Promise<void> {
        const folder = await explainFailure('make the folder for templates', () =>
          ensureFolder(userTemplatesFolder()),
        )
        const file = await host.chooseDestination(
          'New Template',
          path.join(folder, `my_format${TEMPLATE_SUFFIX}`),
        )
        await outputs.saveJobOutput(file, copyProducer(sliceOfBytes(Buffer.from(STARTER_TEMPLATE))), [])
        apply(file, tabs.get(tab))
        messages.tell(`Edit ${file} in any editor. The tree follows each save.`)
      },
      resumeIndexing: ({ pane }) => structureIn(pane).resume(),

      readOutline: ({ pane, open, current }) =>
        structureIn(pane).ask((explorer) => explorer.outline(open, current)),
      readFields: ({ pane, open, rows }) => structureIn(pane).ask((explorer) => explorer.rows(open, rows)),
      readTable: ({ pane, array, rows }) => structureIn(pane).ask((explorer) => explorer.table(array, rows)),
      fieldAt: ({ pane, offset }) => structureIn(pane).ask((explorer) => explorer.fieldAt(offset)),

      async setField({ pane, field, text }): Promise<void> {
        const file = tabs.fileIn(pane)
        const edit = await unlessEdited(file, () =>
          structureIn(pane).ask((explorer) => explorer.encode(field, text)),
        )
        if (edit) file.document.edit({ range: edit.range, inserted: sliceOfBytes(edit.bytes) })
      },
      async exportField({ pane, field, format }): Promise<void> {
        const file = tabs.fileIn(pane)
        const template = await structureIn(pane).template()
        if (!template) return
        const { content } = file.document
        const options = { template, path: field, format, isTolerant: true }
        const produce: Producer = async (output, task) => {
          const warnings = await runJob(printStructureJob, { inputs: [content], options, output }, task)
          if (warnings.length > 0) messages.tell(warnings.join(' '), 'error')
        }
        await withRetained(sourcesOf(content), async () => {
          const suggestion = [file.pathOrName, ...field.slice(-1), format].join('.')
          const destination = await host.chooseDestination(`Export as ${format.toUpperCase()}`, suggestion)
          await outputs.saveJobOutput(destination, produce, [file])
        })
      },
    },
  }
}

function readUploadedTemplate(inputs: Inputs, upload: Upload): Promise<TemplateFile> {
  return inputs.withSources([upload], ([source]) =>
    explainFailure(`open ${upload.name}`, () => readTemplateFile(source!, path.resolve(upload.name))),
  )
}
