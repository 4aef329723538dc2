import path from 'node:path'
import { openSource } from '#engine/file/open'
import type { Source } from '#engine/file/source'
import { isWritable } from '#engine/file/target'
import { UserError } from '#shared/errors'
import { FileDocument } from './file-document'
import type { Workspace } from './workspace'

const SAMPLE = ['samples/loader-1.4.bin', 'samples/loader-1.5.bin']

export function newFile({ tabs }: Workspace): void {
  const names = new Set(tabs.files.map((file) => file.name))
  let name = 'Untitled'
  for (let number = 2; names.has(name); number++) name = `Untitled ${number}`
  tabs.showFile(new FileDocument(name))
}

/** A file that cannot be opened is reported, and does not stop the rest. */
export async function openFiles(workspace: Workspace, paths: readonly string[]): Promise<void> {
  for (const file of paths) {
    await withDocuments(workspace, [file], ([opened]) => opened && workspace.tabs.showFile(opened)).catch(
      workspace.messages.report,
    )
  }
}

export async function chooseAndOpen(workspace: Workspace): Promise<void> {
  await openFiles(workspace, await choose(workspace, 'Open'))
}

/** Compares two files, of which the first may be open already. The user is asked for any that are missing. */
export async function compareFiles(
  workspace: Workspace,
  given: readonly string[],
  against?: FileDocument,
): Promise<void> {
  const paths = [...given]
  const needed = against ? 1 : 2
  while (paths.length < needed) {
    const first = against?.name ?? (paths[0] && path.basename(paths[0]))
    paths.push(...(await choose(workspace, first ? `Compare ${first} With` : 'Compare Files')))
  }
  if (paths.length > needed)
    throw new UserError(`A comparison takes two files, and that makes ${paths.length + 2 - needed}.`)

  await withDocuments(workspace, paths, (opened) => {
    const [a, b] = against ? [against, ...opened] : opened
    if (a && b && !a.isClosed) workspace.tabs.showComparison(a, b)
  })
}

/** The sample opens without a path, so that saving asks where, and the shipped files stay as they are. */
export function openSample(workspace: Workspace): Promise<void> {
  const paths = SAMPLE.map((file) => path.join(workspace.host.resources, file))
  return withSources(workspace, paths, (sources) => {
    const [a, b] = sources.map((source) => new FileDocument(path.basename(source.path), source))
    if (a && b) workspace.tabs.showComparison(a, b)
  })
}

export function choose({ host, preferences }: Workspace, title: string): Promise<string[]> {
  const [latest] = preferences.recent
  return host.chooseFiles(title, latest && path.dirname(latest))
}

/** Finds or makes a document for each path. One that `show` does not put in a tab at once is closed again. */
export function withDocuments(
  workspace: Workspace,
  paths: readonly string[],
  show: (files: FileDocument[]) => unknown,
): Promise<void> {
  return withSources(workspace, paths, async (sources) => {
    const writable = await Promise.all(
      sources.map(async (source) => source.kind === 'file' && isWritable(source.path).catch(() => false)),
    )
    const known = workspace.tabs.files
    const files = sources.map((source, index) => {
      if (source.kind === 'scratch') return new FileDocument(path.basename(source.path), source)
      const name = paths[index] ?? source.path
      const isIt = (open: FileDocument): boolean =>
        open.path === name ||
        (open.path !== undefined &&
          open.onDisk === 'same' &&
          open.document.origin?.stamp.identity === source.stamp.identity)
      const file =
        known.find(isIt) ??
        Object.assign(new FileDocument(path.basename(name), source, name), { isReadOnly: !writable[index] })
      known.push(file)
      workspace.preferences.addRecent(name)
      return file
    })
    try {
      show(files)
    } finally {
      const shown = workspace.tabs.files
      for (const file of new Set(files)) if (!shown.includes(file)) await file.close()
    }
  })
}

export async function withSources<T>(
  { jobs, messages }: Workspace,
  paths: readonly string[],
  work: (sources: Source[]) => T | Promise<T>,
): Promise<T> {
  const onNotice = (message: string): void => messages.tell(message, 'error')
  const sources: Source[] = []
  try {
    for (const file of paths) {
      const title = `Reading ${file === '-' ? 'standard input' : path.basename(file)}`
      sources.push(await jobs.run(title, {}, (watching) => openSource(file, { ...watching, onNotice })))
    }
    return await work(sources)
  } finally {
    await Promise.all(sources.map((source) => source.release()))
  }
}
