import path from 'node:path'
import type { TemplateInfo } from '#shared/features/structure'
import { decodeWithBom } from '#shared/text/decode'
import { formatSize } from '#shared/text/format'
import type { Slice } from '../../core/document/slice'
import { folderPath } from '../../core/file/app-folders'
import { isWithin } from '../../core/file/confinement'
import { disk } from '../../core/file/disk'
import { logAndContinue } from '../../core/file/error-log'
import { codeOf, explainFailure, OperationError, unlessMissing } from '../../core/file/errors'
import { absolutePathOf } from '../../core/file/names'
import { openSource } from '../../core/file/open-source'
import { Source } from '../../core/file/source'
import { runJob } from '../../core/jobs/run-job'
import type { TaskContext } from '../../core/task/task-context'
import type { Template } from './interpreter'
import { checkTemplateJob, readMetadataJob } from './jobs'
import type { TemplateFile } from './language/compile'
import type { TemplateMetadata } from './language/metadata'
import { isConditionTrue, rankByMagic } from './recognition'

export const TEMPLATE_SUFFIX = '.ksy'
const MAX_TEMPLATE_BYTES = 4 * 2 ** 20
const MAX_TEMPLATE_FILES = 500

type ListedTemplate = TemplateInfo & Pick<TemplateMetadata, 'magic' | 'magicCondition'>

export function userTemplatesFolder(): string {
  return path.join(folderPath('config'), 'templates')
}

/** Finds and reads templates: the built-in ones, those in the user's folder, and any other by its path. */
export class Templates {
  readonly #folders: Readonly<Record<'built-in' | 'yours', string>>
  /** By path, the latest text of each file and its metadata or error message. Parsing YAML is slow. */
  readonly #metadataCache = new Map<string, { text: string; metadata: TemplateMetadata | string }>()

  constructor(resources: string) {
    this.#folders = { yours: userTemplatesFolder(), 'built-in': path.join(resources, 'templates') }
  }

  /** Lists the user's templates first. An invalid template is listed too, so that choosing it shows its error. */
  async list(task: TaskContext): Promise<ListedTemplate[]> {
    const listed: ListedTemplate[] = []
    for (const group of ['yours', 'built-in'] as const) {
      const names = (
        (await unlessMissing(disk.readdir(this.#folders[group])).catch(
          logAndContinue('list the templates'),
        )) ?? []
      ).filter((name) => name.endsWith(TEMPLATE_SUFFIX))
      const paths = names.toSorted().map((name) => path.join(this.#folders[group], name))
      const files = await Promise.all(
        paths.map((file) => this.read(file, task).catch(() => ({ path: file, text: '' }))),
      )
      for (const [index, metadata] of (await this.#metadataOf(files, task)).entries()) {
        const id = paths[index]!
        listed.push(
          typeof metadata === 'string'
            ? { id, group, title: path.basename(id), magic: [], magicCondition: undefined }
            : {
                id,
                group,
                title: metadata.title,
                magic: metadata.magic,
                magicCondition: metadata.magicCondition,
              },
        )
      }
    }
    return listed
  }

  /** Returns the path of the template that matches the most magic bytes, among those whose `-magic-if` is true. */
  async detectTemplate(content: Slice, task: TaskContext): Promise<string | undefined> {
    for (const { id, magicCondition } of await rankByMagic(await this.list(task), content)) {
      if (magicCondition === undefined) return id
      const template = await this.#loadIfValid(id, task)
      // An invalid template is picked too, so that using it shows its error.
      if (!template || (await isConditionTrue(content, template, magicCondition, task))) return id
    }
    return undefined
  }

  /**
   * Reads every file that `mainFile` imports, directly or not, and checks the whole template. `onFile` is called with
   * each path that is tried for an import, before the file is read.
   */
  async load(
    mainFile: TemplateFile,
    importPaths: readonly string[],
    task: TaskContext,
    onFile?: (file: string) => Promise<unknown>,
  ): Promise<{ title: string; template: Template }> {
    const template = [mainFile]
    let title = ''
    for (const file of template) {
      const [metadata = ''] = await this.#metadataOf([file], task)
      if (typeof metadata === 'string') throw new OperationError(metadata)
      title ||= metadata.title
      for (const { name, where } of metadata.imports) {
        const imported = await this.#findImport(name, path.dirname(file.path), importPaths, task, onFile)
        if (!imported) throw new OperationError(`${where}: there is no ${name}${TEMPLATE_SUFFIX} to import`)
        if (!template.some((known) => known.path === imported.path)) template.push(imported)
        if (template.length > MAX_TEMPLATE_FILES)
          throw new OperationError(`it imports more than ${MAX_TEMPLATE_FILES} files`)
      }
    }
    await runJob(checkTemplateJob, { inputs: [], options: { template } }, task)
    return { title, template }
  }

  /** Reads one file. The two template folders can be read even when a server is confined to another folder. */
  async read(file: string, task: TaskContext): Promise<TemplateFile> {
    const isInTemplateFolder = Object.values(this.#folders).some((folder) =>
      isWithin(folder, absolutePathOf(file)),
    )
    const source = await (isInTemplateFolder
      ? explainFailure(`open ${file}`, () => Source.open(file))
      : openSource(file, task))
    return readTemplateFile(source, absolutePathOf(file)).finally(() => source.release())
  }

  async #loadIfValid(file: string, task: TaskContext): Promise<Template | undefined> {
    try {
      return (await this.load(await this.read(file, task), [], task)).template
    } catch (error) {
      if (error instanceof OperationError) return undefined
      throw error
    }
  }

  /**
   * An import is relative to the importing file, unless its name starts with a slash. Such a name is looked for in
   * the import paths, the two template folders, the importer's folder, and the folder above that.
   */
  async #findImport(
    name: string,
    importerFolder: string,
    importPaths: readonly string[],
    task: TaskContext,
    onFile?: (file: string) => Promise<unknown>,
  ): Promise<TemplateFile | undefined> {
    const folders = name.startsWith('/')
      ? [...importPaths, ...Object.values(this.#folders), importerFolder, path.dirname(importerFolder)]
      : [importerFolder]
    for (const folder of folders) {
      const file = absolutePathOf(path.join(folder, name + TEMPLATE_SUFFIX))
      await onFile?.(file)
      try {
        return await this.read(file, task)
      } catch (error) {
        if (!(error instanceof Error) || codeOf(error.cause) !== 'ENOENT') throw error
      }
    }
    return undefined
  }

  async #metadataOf(files: Template, task: TaskContext): Promise<(TemplateMetadata | string)[]> {
    const cached = files.map((file) => {
      const entry = this.#metadataCache.get(file.path)
      return entry?.text === file.text ? entry.metadata : undefined
    })
    const uncached = files.filter((_, index) => cached[index] === undefined)
    const read =
      uncached.length > 0
        ? await runJob(readMetadataJob, { inputs: [], options: { files: uncached } }, task)
        : []
    return files.map((file, index) => {
      const metadata = cached[index] ?? read[uncached.indexOf(file)] ?? ''
      this.#metadataCache.set(file.path, { text: file.text, metadata })
      return metadata
    })
  }
}

export async function readTemplateFile(source: Source, file: string): Promise<TemplateFile> {
  if (source.size > MAX_TEMPLATE_BYTES)
    throw new OperationError(`a template has at most ${formatSize(MAX_TEMPLATE_BYTES)}`)
  const bytes = new Uint8Array(source.size)
  await source.read(0, bytes)
  return { path: file, text: decodeWithBom(bytes) }
}
