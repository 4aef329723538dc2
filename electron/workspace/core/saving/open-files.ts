import { logAndContinue } from '#engine/core/file/error-log'
import { unlessMissing } from '#engine/core/file/errors'
import { findTarget, type Target } from '#engine/core/file/target'
import { DiskFile } from '../documents/disk-file'
import type { OpenDocument } from '../documents/open-document'
import type { Tabs } from '../tabs/tabs'

/** Where a document's path leads now. It is undefined if that cannot be found out. */
export function targetOfKnownPath(knownPath: string): Promise<Target | undefined> {
  return unlessMissing(findTarget(knownPath)).catch(logAndContinue('find the file of a document'))
}

/** The open documents whose paths lead to a target, whatever has become of the file that they opened. */
export async function documentsAt(tabs: Tabs, target: Target): Promise<OpenDocument[]> {
  const found: OpenDocument[] = []
  for (const file of tabs.files) {
    const { knownPath } = file.backing
    if (knownPath !== undefined && (await targetOfKnownPath(knownPath))?.path === target.path)
      found.push(file)
  }
  return found
}

/** Those of the documents at a target that show its own bytes, as a firmware image does not. */
export async function diskFilesAt(tabs: Tabs, target: Target): Promise<DiskFile[]> {
  return (await documentsAt(tabs, target)).flatMap(({ backing }) =>
    backing instanceof DiskFile ? [backing] : [],
  )
}
