import { randomBytes } from 'node:crypto'
import path from 'node:path'
import { UserError } from '#shared/errors'
import { syncFolder } from '../file/app-folders'
import { disk, withFile } from '../file/disk'
import { logError } from '../file/error-log'
import { OperationError, codeOf, reasonFor } from '../file/errors'
import { checkSpace } from '../file/free-space'
import { beginJournal, type SaveIntentOf } from '../file/journal'
import { Source } from '../file/source'
import { canRenameOverOpenFiles, cleanUpReplacement, swapIn } from '../file/swap'
import { checkUnchanged, type Consent, isWritable, type Target } from '../file/target'
import { type TaskContext, throwIfCancelled } from '../task/task-context'
import type { EmptyFile } from './metadata/copy-metadata'
import {
  type FinishMetadata,
  makePrivate,
  prepareCopy,
  prepareReplacement,
  setMode,
} from './metadata/keep-metadata'
import type { WriteHooks } from './write-hooks'

export interface Replacement extends TaskContext, WriteHooks {
  /** The least disk space that the new content can take. */
  readonly space: number
  /** Permissions for a file that does not exist yet, before the umask. */
  readonly mode: number
  /** The path of a file whose owner, permissions and attributes a new file gets, in place of `mode`. */
  readonly copyOf?: string | undefined
  readonly consent: Consent
  /** Writes the new content, at its full length. */
  readonly write: (descriptor: number) => Promise<unknown>
}

/**
 * Gives a path new content by renaming a finished file over it, so that it holds either all the old
 * bytes or all the new ones, whatever happens. The caller owns one reference to the result.
 */
export async function replaceFile(target: Target, replacement: Replacement): Promise<Source> {
  const folder = path.dirname(target.path)
  if (!(await isWritable(folder))) throw new OperationError('its folder is read-only')
  if (target.stats && target.stats.nlink > 1n) await replacement.consent('hard-links')
  await checkSpace(folder, replacement.space)

  const stem = path.join(folder, `.hexwright-${randomBytes(8).toString('hex')}`)
  const intent = {
    route: 'replace',
    target: target.path,
    temporary: `${stem}.tmp`,
    aside: `${stem}.old`,
  } as const
  // Where one rename does it all, the journal only says what to sweep up, which is no reason to refuse a save.
  const journal = await beginJournal(intent).catch((error: unknown) => {
    if (!canRenameOverOpenFiles()) throw error
    logError('write a journal', error)
  })

  let source: Source | undefined
  try {
    await withFile(intent.temporary, 'wx', (descriptor) =>
      fill({ descriptor, path: intent.temporary }, target, replacement),
    )
    // Opened afresh to read: a program cannot be run while a descriptor can write to it.
    source = await Source.open(intent.temporary, target.path)
    await replacement.beforeCommitting?.()
    await checkUnchanged(target)
    throwIfCancelled(replacement)
    await swapIn(intent)
    await syncFolder(folder).catch((error: unknown) => {
      const name = path.basename(target.path)
      throw new UserError(`${name} was written, but may not survive a power cut: ${reasonFor(error)}.`, {
        cause: error,
      })
    })
    return source
  } catch (error) {
    await source?.release()
    throw error
  } finally {
    await cleanUp(intent).then(
      () => journal?.finish(),
      (error: unknown) => {
        logError('clean up after replacing a file', error)
        journal?.abandon()
      },
    )
  }
}

async function cleanUp(intent: SaveIntentOf<'replace'>): Promise<void> {
  try {
    await cleanUpReplacement(intent)
  } catch (error) {
    if (!['EACCES', 'EPERM'].includes(codeOf(error) ?? '')) throw error
    // On macOS and Windows, the access control list that the temporary file was given can forbid deleting it.
    await withFile(intent.temporary, 'r', makePrivate)
    await cleanUpReplacement(intent)
  }
}

async function fill(file: EmptyFile, target: Target, replacement: Replacement): Promise<void> {
  const finishMetadata = await prepareMetadata(file, target, replacement)
  await replacement.beforeWriting?.()
  await replacement.write(file.descriptor)
  await finishMetadata()
  await disk.fsync(file.descriptor)
}

function prepareMetadata(
  file: EmptyFile,
  target: Target,
  { mode, copyOf, consent }: Replacement,
): Promise<FinishMetadata> {
  if (target.stats) return prepareReplacement(file, target.path, consent)
  if (copyOf !== undefined) return prepareCopy(file, copyOf)
  return Promise.resolve(() => setMode(file.descriptor, mode & ~process.umask() & 0o777))
}
