import path from 'node:path'
import { openSource } from '#engine/file/open'
import type { Source } from '#engine/file/source'
import { UserError } from '#shared/errors'
import { FileDocument } from './file-document'
import type { Workspace } from './workspace'

const SAMPLE = ['samples/loader-1.4.bin', 'samples/loader-1.5.bin']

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
    if (against && !workspace.tabs.files.includes(against)) return
    const [a, b] = against ? [against, ...opened] : opened
    if (a && b) workspace.tabs.showComparison(a, b)
  })
}

/** The sample opens without a path, so that saving asks where, and the shipped files stay as they are. */
export function openSample(workspace: Workspace): Promise<void> {
  const paths = SAMPLE.map((file) => path.join(workspace.host.resources, file))
  return withSources(workspace, paths, (sources) => {
    const [a, b] = sources.map((source) =>
      Object.assign(new FileDocument(source, source.path), { path: undefined }),
    )
    if (a && b) workspace.tabs.showComparison(a, b)
  })
}

function choose({ host, preferences }: Workspace, title: string): Promise<string[]> {
  const [latest] = preferences.recent
  return host.chooseFiles(title, latest && path.dirname(latest))
}

/** Finds or makes a document for each path. `show` must put each in a tab at once, which then owns it. */
function withDocuments(
  workspace: Workspace,
  paths: readonly string[],
  show: (files: FileDocument[]) => void,
): Promise<void> {
  return withSources(workspace, paths, (sources) => {
    const known = workspace.tabs.files
    const files = sources.map((source, index) => {
      const name = paths[index] ?? source.path
      const file =
        known.find((open) => open.path === name || (open.path && open.origin === source)) ??
        new FileDocument(source, name)
      known.push(file)
      if (file.path) workspace.preferences.addRecent(name)
      return file
    })
    show(files)
  })
}

async function withSources(
  { jobs }: Workspace,
  paths: readonly string[],
  show: (sources: Source[]) => void,
): Promise<void> {
  const sources: Source[] = []
  try {
    for (const file of paths)
      sources.push(await jobs.run(`Reading ${path.basename(file)}`, {}, (work) => openSource(file, work)))
    show(sources)
  } finally {
    await Promise.all(sources.map((source) => source.release()))
  }
}
