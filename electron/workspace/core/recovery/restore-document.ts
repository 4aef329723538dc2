import type { Edit } from '#engine/core/document/document'
import { editsBetween } from '#engine/core/document/edits-between'
import { EMPTY, sliceOfBytes, sliceOfSource } from '#engine/core/document/slice'
import { logAndContinue } from '#engine/core/file/error-log'
import { openSource } from '#engine/core/file/open-source'
import type { Source } from '#engine/core/file/source'
import { sameStamp } from '#engine/core/file/stamp'
import { UserError } from '#shared/errors'
import { rangeAt } from '#shared/range'
import { OpenDocument } from '../documents/open-document'
import type { Opener } from '../opening/opener'
import type { Messages } from '../services/messages'
import type { Tabs } from '../tabs/tabs'
import { withGrowth } from '../watching/watching'
import type { Recovery } from './recovery'
import { isUnchanged, type ParsedLog } from './replay'

export interface RestoreServices {
  readonly messages: Messages
  readonly opener: Opener
  readonly recovery: Recovery
  readonly tabs: Tabs
}

/** Opens a log's document in a tab, with its edits unsaved. Undefined if the user discards them. */
export async function restoreDocument(
  services: RestoreServices,
  log: ParsedLog,
): Promise<OpenDocument | undefined> {
  const sources = new Map<number, Source | undefined>()
  try {
    // Whatever has no file behind it, such as a pipe, is never opened again.
    for (const { id, path } of log.files)
      sources.set(id, id === log.origin && !log.path ? undefined : await openFile(path))
    return await restoreFrom(services, log, sources)
  } finally {
    for (const source of sources.values()) await source?.release()
  }
}

/** The aborted signal keeps a pipe from being read, and has no effect on a file. */
function openFile(path: string): Promise<Source | undefined> {
  return openSource(path, { signal: AbortSignal.abort() }).catch(logAndContinue('open a file for recovery'))
}

async function restoreFrom(
  services: RestoreServices,
  log: ParsedLog,
  sources: ReadonlyMap<number, Source | undefined>,
): Promise<OpenDocument | undefined> {
  const { messages, opener, recovery, tabs } = services
  const changed = log.files.filter((file) => !isUnchanged(file, sources.get(file.id)))
  const lost = changed.find((file) => !file.bytes)
  if (lost && !sources.get(lost.id))
    throw new UserError(
      `Your edits to ${log.name} need ${lost.path}, which cannot be opened. They will be offered again.`,
    )
  if (lost) {
    const choice = await messages.ask({
      title: `${lost.path} has changed since your edits`,
      detail: `Your edits to ${log.name} can be made to its new bytes, at the same offsets, which may no longer suit them. Nothing is written until you save.`,
      choices: ['Discard', 'Use New Bytes'],
    })
    if (choice === 'Discard') return undefined
  }

  const copies = new Map(changed.map((file) => [file.id, file.bytes]))
  const { content, marks } = log.replay((id) => {
    const [copy, source] = [copies.get(id), sources.get(id)]
    return copy ? sliceOfBytes(copy) : source ? sliceOfSource(source) : EMPTY
  })
  const origin = log.files.find((file) => file.id === log.origin)
  const source = origin && !copies.get(origin.id) ? sources.get(origin.id) : undefined

  let restored: OpenDocument | undefined
  const show = (file: OpenDocument, edits: readonly Edit[]): void => {
    file.restoreEdits(edits)
    tabs.show((restored = file))
  }
  if (log.path !== undefined && origin && source) {
    await opener.withDocuments([log.path], ([file]) => {
      // If the file has changed again since it was opened above, the edits do not fit this document.
      if (file && !file.document.isModified && sameStamp(file.document.origin?.stamp, source.stamp))
        show(file, editsBetween(source, withGrowth(content, origin.size, source)))
    })
  }
  if (!restored) {
    // Away from the file's path, they cannot be saved over what is there now by mistake.
    if (log.path !== undefined)
      messages.tell(`${log.name} has changed since your edits, so your version is open as a copy.`, 'error')
    const name = log.path === undefined ? log.name : `Recovered ${log.name}`
    const file = log.backing ? new OpenDocument(name, EMPTY, log.backing.create) : opener.createDocument(name)
    show(file, [{ range: rangeAt(0, 0), inserted: content }])
  }
  for (const restorer of recovery.extensions.marks)
    await restorer.restore(restored!, marks[restorer.key] ?? [])
  return restored
}
