// A locked document's file may be written only by saving that document.

import path from 'node:path'
import { OperationError, unlessMissing } from '#engine/core/file/errors'
import { findTarget, type Target } from '#engine/core/file/target'
import type { OpenDocument } from '../documents/open-document'
import type { Tabs } from '../tabs/tabs'
import { UnloadedTab } from '../tabs/unloaded-tab'
import { targetOfKnownPath } from './open-files'

interface LockedFile {
  /** What its tab calls it. */
  readonly name: string
  /** As the user gave it. */
  readonly path: string
  readonly target: Target
}

/** Throws if a target is the file of a locked document, other than the one that is being `saved`. */
export async function refuseLocked(tabs: Tabs, target: Target, saved?: OpenDocument): Promise<void> {
  const locked = (await lockedFiles(tabs, saved)).find((file) => isSameFile(file.target, target))
  if (locked) throw lockedError('it', locked, target)
}

/** Throws if any of some names in a folder is the file of a locked document. */
export async function refuseLockedIn(tabs: Tabs, folder: string, names: readonly string[]): Promise<void> {
  for (const locked of await lockedFiles(tabs)) {
    // There may be very many names. Each is renamed into place, which harms no file that has another name.
    const ownNames = [locked.path, locked.target.path].map((own) => path.basename(own).toLowerCase())
    for (const name of names.filter((candidate) => ownNames.includes(candidate.toLowerCase()))) {
      const target = await unlessMissing(findTarget(path.join(folder, name)))
      if (target && isSameFile(locked.target, target)) throw lockedError(name, locked, target)
    }
  }
}

async function lockedFiles(tabs: Tabs, except?: OpenDocument): Promise<LockedFile[]> {
  const open = tabs.files.flatMap(({ name, isLocked, backing }) =>
    isLocked && backing !== except?.backing && backing.knownPath !== undefined
      ? [{ name, path: backing.knownPath }]
      : [],
  )
  // A restored tab has no documents until it is first shown. One that is open in another tab has its own lock.
  const unloaded = tabs.all
    .filter((tab) => tab instanceof UnloadedTab)
    .flatMap(({ description }) => description.paths.filter((_, side) => description.areLocked[side]))
    .filter((own) => !tabs.files.some(({ backing }) => backing.state.path === own))
    .map((own) => ({ name: path.basename(own), path: own }))
  const found: LockedFile[] = []
  for (const file of [...open, ...unloaded]) {
    const target = await targetOfKnownPath(file.path)
    if (target) found.push({ ...file, target })
  }
  return found
}

/** A hard link is the same file too, since a save in place changes it under every name. */
function isSameFile(a: Target, b: Target): boolean {
  return a.path === b.path || (a.stamp !== undefined && a.stamp.identity === b.stamp?.identity)
}

function lockedError(subject: string, { name }: LockedFile, target: Target): OperationError {
  const otherName = name === path.basename(target.path) ? '' : ` as ${name}`
  return new OperationError(`${subject} is open${otherName}, and locked`)
}
