import path from 'node:path'
import { type Slice, sourcesOf, subslice } from '#engine/document/slice'
import { modeForCopy, writeSlice } from '#engine/document/write'
import { attempt } from '#engine/file/faults'
import { holding } from '#engine/file/holdings'
import type { Source } from '#engine/file/source'
import { sameStamp } from '#engine/file/stamp'
import { findTarget, type Loss, type Target } from '#engine/file/target'
import { formatOffset, formatSize } from '#shared/format'
import type { Range } from '#shared/range'
import type { Question } from '#shared/state'
import type { FileDocument } from './file-document'
import type { Workspace } from './workspace'

const LOSSES: Record<Loss, (name: string) => Question> = {
  'hard-links': (name) => ({
    title: `Break the hard links to ${name}?`,
    detail:
      'This file has other names. To write it safely, it must be replaced, and those will keep the old bytes.',
    choices: ['Break Links'],
  }),
  owner: (name) => ({
    title: `Become the owner of ${name}?`,
    detail:
      'To write this file safely, it must be replaced, and you are not allowed to give the new one its owner or group.',
    choices: ['Change Owner'],
  }),
}

export function save(workspace: Workspace, file: FileDocument): Promise<void> {
  return file.path === undefined ? saveAs(workspace, file) : saveTo(workspace, file, undefined)
}

export async function saveAs(workspace: Workspace, file: FileDocument): Promise<void> {
  await saveTo(workspace, file, await workspace.host.chooseDestination('Save As', file.path ?? file.name))
}

export function extract(workspace: Workspace, file: FileDocument, range: Range): Promise<void> {
  const content = subslice(file.document.content, range)
  const { dir, name } = path.parse(file.path ?? file.name)
  const suggestion = path.join(dir, `${name}-${formatOffset(range.start)}-${formatOffset(range.end)}.bin`)

  return holding(sourcesOf(content), async () => {
    const destination = await workspace.host.chooseDestination('Extract Selection', suggestion)
    const extractIt = async (): Promise<void> => {
      const plan = { verb: 'Extracting', content, destination, mode: modeForCopy(file.origin, 'part') }
      await (await write(workspace, await findTarget(destination), plan)).release()
    }
    await attempt(`extract to ${path.basename(destination)}`, extractIt, 'Nothing was written.')
    workspace.messages.tell(`Extracted ${formatSize(content.length)} to ${path.basename(destination)}.`)
  })
}

/** Saves of one document take turns, so that each finds the file as the last one left it. */
function saveTo(workspace: Workspace, file: FileDocument, chosen: string | undefined): Promise<void> {
  const saved = file.saving.then(() => {
    const destination = chosen ?? file.path ?? file.name
    const saveIt = async (): Promise<void> => {
      const target = await findTarget(destination)
      if (destination === file.path) await confirmOverwrite(workspace, file, target)
      await file.document.save(async (content) => {
        const plan = {
          verb: 'Saving',
          content,
          destination,
          mode: modeForCopy(file.origin, 'whole'),
          saver: file,
        }
        const source = await write(workspace, target, plan)
        file.settleIn(source, destination)
        return source
      })
      workspace.preferences.addRecent(destination)
    }
    return attempt(
      `save ${path.basename(destination)}`,
      saveIt,
      'The file is unchanged, and your edits are still open.',
    )
  })
  file.saving = saved.catch(() => {})
  return saved
}

async function confirmOverwrite({ messages }: Workspace, file: FileDocument, target: Target): Promise<void> {
  if (!target.stamp || sameStamp(target.stamp, file.origin.stamp)) return
  await messages.ask({
    title: `${file.name} has changed on disk`,
    detail: 'It was written after you opened it. Saving replaces those changes with what you see here.',
    choices: ['Overwrite'],
  })
}

interface Plan {
  readonly verb: string
  readonly content: Slice
  readonly destination: string
  readonly mode: number
  /** The document that is being saved. Any other that shows the destination takes in its new content. */
  readonly saver?: FileDocument
}

async function write(
  { jobs, messages, tabs }: Workspace,
  target: Target,
  { verb, content, destination, mode, saver }: Plan,
): Promise<Source> {
  const name = path.basename(destination)
  const consent = (loss: Loss): Promise<unknown> => messages.ask(LOSSES[loss](name))
  const source = await jobs.run(`${verb} ${name}`, { writes: true }, (work) =>
    writeSlice(content, target, { ...work, mode, consent }),
  )
  for (const other of tabs.files) {
    const showsIt =
      other !== saver && other.path !== undefined && other.origin.stamp.identity === target.stamp?.identity
    if (showsIt) await other.adopt(source)
  }
  return source
}
