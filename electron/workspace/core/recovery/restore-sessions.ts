import path from 'node:path'
import * as v from 'valibot'
import { isInBounds } from '#engine/core/file/confinement'
import { disk } from '#engine/core/file/disk'
import { logAndContinue, logError } from '#engine/core/file/error-log'
import { explainFailure, unlessMissing } from '#engine/core/file/errors'
import { setAside } from '#engine/core/file/private-files'
import { isAbandoned } from '#engine/core/file/process-tag'
import { repairInterruptedSaves } from '#engine/core/file/repair'
import type { OpenDocument } from '../documents/open-document'
import type { Messages } from '../services/messages'
import type { Tab } from '../tabs/tab'
import {
  LOG_SUFFIX,
  newSessionFolder,
  SESSION_FILE,
  sessionSchema,
  sessionsFolder,
  type StoredSession,
} from './format'
import { type ParsedLog, parseLog } from './replay'
import { restoreDocument, type RestoreServices } from './restore-document'

/** Brings back the tabs and edits of every Hexwright that died, or only of those that had edited one of `paths`. It never throws. */
export async function restoreSessions(services: RestoreServices, paths?: readonly string[]): Promise<void> {
  const onNotice = (notice: string): void => services.messages.tell(notice, 'error')
  for (const notice of await repairInterruptedSaves({ onNotice })) onNotice(notice)
  for (const name of (await unlessMissing(disk.readdir(sessionsFolder())).catch(
    logAndContinue('list past sessions'),
  )) ?? []) {
    if (name.endsWith('.damaged') || !(await isAbandoned(name))) continue
    await explainFailure('restore the last session', () =>
      whileClaimed(path.join(sessionsFolder(), name), (folder) => restoreSession(services, folder, paths)),
    ).catch(services.messages.report)
  }
}

/**
 * Renames a dead session's folder to a name of this process, which only one process can do. If `restore` does
 * not take the session over, the folder gets its old name back, so that others can offer it.
 */
async function whileClaimed(abandoned: string, restore: (folder: string) => Promise<boolean>): Promise<void> {
  const folder = await newSessionFolder()
  if (!(await unlessMissing(disk.rename(abandoned, folder).then(() => true)))) return
  let isTakenOver = false
  try {
    isTakenOver = await restore(folder)
  } finally {
    if (!isTakenOver) await unlessMissing(disk.rename(folder, abandoned))
  }
}

/**
 * Resolves to whether this process has taken the session over. Whatever the user neither restores nor
 * discards stays in the folder, and is offered again at the next start.
 */
async function restoreSession(
  services: RestoreServices,
  folder: string,
  paths: readonly string[] | undefined,
): Promise<boolean> {
  const { messages, recovery } = services
  const logs = new Map<string, ParsedLog>()
  for (const name of await disk.readdir(folder)) {
    const log = name.endsWith(LOG_SUFFIX)
      ? await readOrSetAside(messages, path.join(folder, name), (bytes) =>
          parseLog(bytes, recovery.extensions),
        )
      : undefined
    if (log) logs.set(name, log)
  }
  if (paths && ![...logs.values()].some((log) => paths.includes(log.path ?? ''))) return false
  const sessionFile = path.join(folder, SESSION_FILE)
  const session = await readOrSetAside(messages, sessionFile, (bytes) =>
    v.parse(sessionSchema, JSON.parse(bytes.toString())),
  )

  const needed = [
    ...[...logs.values()].flatMap((log) => [
      log.path,
      log.backing?.path,
      ...log.files.map((file) => file.path),
    ]),
    ...(session?.tabs ?? []).flatMap(({ documents }) => documents.map((document) => document.path)),
  ]
  // A log holds bytes of its files, so it is left for a Hexwright that may read them.
  for (const file of needed) if (file && path.isAbsolute(file) && !(await isInBounds(file))) return false

  const choice =
    logs.size === 0
      ? 'Discard'
      : await messages.ask({
          title: 'Restore your unsaved edits?',
          detail: `Hexwright stopped before your edits to ${[...logs.values()].map((log) => log.name).join(', ')} were saved.`,
          choices: ['Discard', 'Restore'],
          safe: 'Restore',
        })

  const restored = new Map<number, OpenDocument>()
  const kept = new Set<string>()
  for (const [name, log] of choice === 'Restore' ? logs : []) {
    const file = await restoreDocument(services, log).catch(
      (error: unknown) => (kept.add(name), messages.report(error)),
    )
    if (file) restored.set(Number.parseInt(name, 10), file)
  }
  if (session) await restoreTabs(services, session, restored)

  // The old logs go only once the new ones are written.
  if (!(await recovery.flush()) && restored.size > 0) return true
  for (const name of await disk.readdir(folder))
    if (!kept.has(name)) await disk.unlink(path.join(folder, name))
  if (kept.size === 0) await disk.rm(folder, { recursive: true })
  return kept.size === 0
}

async function readOrSetAside<T>(
  messages: Messages,
  file: string,
  parse: (bytes: Buffer) => T,
): Promise<T | undefined> {
  const bytes = await unlessMissing(disk.readFile(file))
  try {
    return bytes && parse(bytes)
  } catch (error) {
    logError('read a recovery file', error)
    const aside = await setAside(file, `${path.dirname(file)}-${path.basename(file)}`)
    messages.tell(
      `A recovery file is damaged, or from a newer Hexwright. It was set aside as ${aside}.`,
      'error',
    )
    return undefined
  }
}

async function restoreTabs(
  services: RestoreServices,
  session: StoredSession,
  restored: ReadonlyMap<number, OpenDocument>,
): Promise<void> {
  const { tabs, messages, opener } = services
  const reopened: Tab[] = []
  let active: Tab | undefined
  for (const { documents, mode, place, isActive } of session.tabs) {
    const paths = documents.flatMap((document) => (restored.has(document.id) ? [] : (document.path ?? [])))
    await opener
      .withDocuments(paths, (opened) => {
        const [a, b] = documents.map(
          (document) =>
            restored.get(document.id) ?? (document.path === undefined ? undefined : opened.shift()),
        )
        const tab = a && (b ? tabs.show(a, b) : documents.length === 1 ? tabs.show(a) : undefined)
        if (!tab) return
        if (mode !== undefined) tab.restoreMode?.(mode)
        if (place) tabs.viewPositions.set(tab.id, place)
        if (isActive) active = tab
        reopened.push(tab)
      })
      .catch(messages.report)
  }

  // Restoring gave each document a tab of its own, which it keeps only if it had one, or has no other.
  for (const tab of tabs.all) {
    const isSpare =
      tab.files.every((file) => [...restored.values()].includes(file)) && tabs.filesOnlyIn(tab).length === 0
    if (isSpare && !reopened.includes(tab)) await tabs.close(tab)
  }
  tabs.moveToEnd(reopened)
  if (active) tabs.activate(active)
}
