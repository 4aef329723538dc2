// A new file gets its metadata in two steps. Before its first byte, all that can be is set, so that any loss is
// known in time to ask. After its last byte come the mode, which opens it to others, and what writing clears.

import { disk } from '../../file/disk'
import { logAndContinue } from '../../file/error-log'
import { tolerating } from '../../file/errors'
import type { Consent } from '../../file/target'
import { loadSystem } from '../../system/load-system'
import type { SystemCalls } from '../../system/system-calls'
import { describeAccessChanges } from './access-changes'
import { CAPABILITY_ATTRIBUTE } from './capability'
import { type CopiedMetadata, copyMetadata, type EmptyFile, setAttribute } from './copy-metadata'
import { modeWithoutAcl } from './posix-acl'
import { checkSamePermissions, type Metadata, NFS_ACL_ATTRIBUTE, readMetadata } from './read-metadata'
import { isAllowed } from './refusals'

const SET_USER_ID = 0o4000
const SET_GROUP_ID = 0o2000

const logLoadFailure = logAndContinue('load the native system calls')

/** The second step. It must be called after the last write, and before the sync. */
export type FinishMetadata = () => Promise<void>

/** Prepares a file to take the place of the one at `path`, and asks if it cannot have all that one has. */
export async function prepareReplacement(
  file: EmptyFile,
  path: string,
  consent: Consent,
): Promise<FinishMetadata> {
  const system = await loadSystem(logLoadFailure)
  const original = await readMetadata(path, system)
  const copied = await copyMetadata(file, original, system)
  const mode = modeOfReplacement(original, copied)
  if (!copied.hasOwner || !copied.hasAcl || copied.hasFolderAcl || copied.lostAttributes.length > 0) {
    const after = { ...copied, mode, acl: copied.hasAcl ? original.acl : undefined }
    await consent(copied.hasOwner ? 'metadata' : 'owner', [
      ...describeLosses(original, copied, system),
      ...(await describeAccessChanges(original, after)),
    ])
  }

  return async () => {
    await checkSamePermissions(path, original, system)
    await setMode(file.descriptor, mode)
    if (!copied.lostAttributes.includes(CAPABILITY_ATTRIBUTE))
      setAgain(file, original, CAPABILITY_ATTRIBUTE, system)
    if (copied.hasAcl) setAgain(file, original, NFS_ACL_ATTRIBUTE, system)
  }
}

/** Prepares a file to be a copy of the one at `path`. It is private if it cannot have the same permissions. */
export async function prepareCopy(file: EmptyFile, path: string): Promise<FinishMetadata> {
  const system = await loadSystem(logLoadFailure)
  const found = await readMetadata(path, system)
  // Like set-user-ID, a capability is not for a copy, which would keep an old program privileged.
  const attributes = new Map([...found.attributes].filter(([name]) => name !== CAPABILITY_ATTRIBUTE))
  const original = { ...found, attributes }
  const copied = await copyMetadata(file, original, system)
  const mode = original.mode & ~process.umask() & 0o777
  // Linux ignores a list whose group bits are all clear, and with it the entries that keep users out.
  const isAclIgnored = original.acl !== undefined && (mode & 0o070) === 0
  const isPrivate = copied.gid !== original.gid || !copied.hasAcl || copied.hasFolderAcl || isAclIgnored

  return async () => {
    await setMode(file.descriptor, isPrivate ? mode & 0o700 : mode)
    if (!isPrivate) setAgain(file, original, NFS_ACL_ATTRIBUTE, system)
  }
}

export async function setMode(descriptor: number, mode: number): Promise<void> {
  // FAT has no modes to set.
  await tolerating(['EPERM', 'ENOTSUP', 'ENOSYS'], disk.fchmod(descriptor, mode))
}

/** Takes back the access control list that a file was given on macOS or Windows. */
export async function makePrivate(descriptor: number): Promise<void> {
  const lists = (await loadSystem())?.accessLists
  if (lists) isAllowed(() => lists.write(descriptor, lists.privateText))
}

function setAgain(
  { descriptor }: EmptyFile,
  original: Metadata,
  name: string,
  system: SystemCalls | undefined,
): void {
  const value = original.attributes.get(name)
  if (system && value) setAttribute(descriptor, name, value, system)
}

/** The original's mode, less whatever would give more on the new file than it did there. */
function modeOfReplacement(original: Metadata, copied: CopiedMetadata): number {
  let { mode } = original
  if (copied.uid !== original.uid) mode &= ~SET_USER_ID
  if (copied.gid !== original.gid) mode &= ~SET_GROUP_ID
  if (original.acl && !copied.hasAcl) mode = modeWithoutAcl(mode, original.acl)
  // The group's bits may be the limit of a list that is unknown. What everyone has is safe to give.
  if (original.hasHiddenAcl !== 'no' || copied.hasFolderAcl) mode &= 0o7707 | ((mode & 0o7) << 3)
  return mode
}

function describeLosses(
  original: Metadata,
  copied: CopiedMetadata,
  system: SystemCalls | undefined,
): string[] {
  const losses: string[] = []
  if (original.hasHiddenAcl === 'perhaps')
    losses.push('its access control list and attributes cannot be read, and any that it has would be lost')
  else if (original.hasHiddenAcl === 'yes')
    losses.push(
      'its access control list cannot be read and would be lost, so those in it could gain or lose access',
    )
  else if (!copied.hasAcl) {
    losses.push('its access control list would be lost')
    const names = original.accessList ? (system?.accessLists?.namesIn(original.accessList.text) ?? []) : []
    losses.push(...[...new Set(names)].map((name) => `${name} could gain or lose access`))
  }
  if (copied.hasFolderAcl) losses.push('it would take on the access control list of its folder')
  return [
    ...losses,
    ...copied.lostAttributes.map((name) => `the attribute ${printableName(name)} would be lost`),
  ]
}

function printableName(name: string): string {
  return name.replace(/[^ -~]/g, (character) => `%${character.charCodeAt(0).toString(16).padStart(2, '0')}`)
}
