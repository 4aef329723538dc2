import { setTimeout as sleep } from 'node:timers/promises'
import { disk } from './disk'
import { codeOf, unlessMissing } from './errors'
import type { SaveIntentOf } from './journal'

/** On Windows, virus scanners and indexers hold new files for a moment. */
const RETRY_DELAYS_MS = [10, 30, 100, 300, 1000]
const BUSY = ['EPERM', 'EBUSY', 'EACCES']

export function canRenameOverOpenFiles(): boolean {
  return process.platform !== 'win32'
}

/** Puts the temporary file in the target's place. If that throws, `cleanUpReplacement` brings the old one back. */
export async function swapIn({ target, temporary, aside }: SaveIntentOf<'replace'>): Promise<void> {
  if (canRenameOverOpenFiles()) return disk.rename(temporary, target)
  await unlessMissing(renameWithRetries(target, aside))
  await renameWithRetries(temporary, target)
}

/**
 * Wherever a replacement stopped, this leaves the target with all its old or all its new bytes, and no file beside
 * it.
 */
export async function cleanUpReplacement({
  target,
  temporary,
  aside,
}: SaveIntentOf<'replace'>): Promise<'whole' | 'restored'> {
  const exists = async (file: string): Promise<boolean> =>
    (await unlessMissing(disk.stat(file))) !== undefined
  // A power cut may have lost the temporary file's name, so that says nothing.
  const isHalfway = (await exists(aside)) && !(await exists(target))
  if (isHalfway) await renameWithRetries(aside, target)
  await unlessMissing(disk.unlink(aside))
  await unlessMissing(disk.unlink(temporary))
  return isHalfway ? 'restored' : 'whole'
}

async function renameWithRetries(from: string, to: string): Promise<void> {
  for (const delay of RETRY_DELAYS_MS) {
    try {
      return await disk.rename(from, to)
    } catch (error) {
      if (!BUSY.includes(codeOf(error) ?? '')) throw error
      await sleep(delay)
    }
  }
  return disk.rename(from, to)
}
