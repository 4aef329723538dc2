import path from 'node:path'
import { patchBetween, patched } from '#engine/diff/patching'
import { sliceOfSource, sourcesOf } from '#engine/document/slice'
import { writeProduct } from '#engine/document/write'
import { attempt, Fault } from '#engine/file/faults'
import { holding } from '#engine/file/holdings'
import type { Source } from '#engine/file/source'
import { scratchOf } from '#engine/file/spool'
import { findTarget } from '#engine/file/target'
import type { Work } from '#engine/jobs/work'
import { UserError } from '#shared/errors'
import { formatSize } from '#shared/format'
import { rangeAt } from '#shared/range'
import type { ComparisonTab } from './comparison/comparison-tab'
import type { FileDocument } from './file-document'
import { choose, withSources } from './opening'
import { consentTo } from './saving'
import type { Workspace } from './workspace'

/** Saves what turns the left side into the right, as IPS if the name that the user picks says so. */
export function savePatch(workspace: Workspace, tab: ComparisonTab): Promise<void> {
  const { host, jobs, messages } = workspace
  const [a, b] = [tab.files[0].document.content, tab.files[1].document.content]
  return holding(sourcesOf(a, b), async () => {
    const destination = await host.chooseDestination(
      'Save Patch (.vcdiff or .ips)',
      `${tab.files[1].path ?? tab.files[1].name}.vcdiff`,
    )
    const name = path.basename(destination)
    const produce = patchBetween(a, b, /\.ips$/i.test(name) ? 'ips' : 'vcdiff')
    const write = async (work: Work): Promise<Source> => {
      const target = await findTarget(destination)
      if (
        target.stamp &&
        tab.files.some((file) => file.document.origin?.stamp.identity === target.stamp?.identity)
      ) {
        throw new Fault('it is one of the files being compared')
      }
      return writeProduct(produce, target, {
        ...work,
        origin: undefined,
        extent: 'part',
        consent: consentTo(workspace, name),
      })
    }
    const source = await jobs.run(`Saving ${name}`, { writes: true }, (work) =>
      attempt(`save ${name}`, () => write(work), 'Nothing was written.'),
    )
    messages.tell(`Saved ${name}, ${formatSize(source.size)}.`)
    await source.release()
  })
}

/** Applies a patch as an unsaved edit. */
export async function applyPatch(workspace: Workspace, file: FileDocument): Promise<void> {
  const { document } = file
  await withSources(workspace, (await choose(workspace, 'Apply Patch')).slice(0, 1), async ([patch]) => {
    if (!patch || file.isClosed) return
    const { content, version } = document
    const name = path.basename(patch.path)
    const produce = patched(content, sliceOfSource(patch))
    const result = await workspace.jobs.run(`Applying ${name}`, {}, (work) =>
      attempt(
        `apply ${name}`,
        () => scratchOf(file.name, (descriptor) => produce({ descriptor, sparse: true }, work)),
        `${file.name} is unchanged.`,
      ),
    )
    try {
      if (document.version !== version || file.isClosed)
        throw new UserError(`${file.name} changed in the meantime, so ${name} was not applied.`)
      document.edit({ range: rangeAt(0, content.length), inserted: sliceOfSource(result) })
    } finally {
      await result.release()
    }
  })
}
