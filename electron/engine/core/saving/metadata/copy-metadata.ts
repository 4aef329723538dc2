// Gives an empty, private file another file's metadata, and finds out what it cannot have.

import { disk } from '../../file/disk'
import { tolerating } from '../../file/errors'
import type { SystemCalls } from '../../system/system-calls'
import { ACL_ATTRIBUTE, closedAcl, type Permissions } from './posix-acl'
import { probeAcl } from './probe-acl'
import { type Metadata, NFS_ACL_ATTRIBUTE, ownerOf } from './read-metadata'
import { isAllowed, unlessRefused } from './refusals'

/** A file that is open for writing, and that only its owner may use. */
export interface EmptyFile {
  readonly descriptor: number
  readonly path: string
}

export interface CopiedMetadata extends Pick<Permissions, 'uid' | 'gid'> {
  /** Whether it has both the owner and the group. */
  readonly hasOwner: boolean
  /** Whether it has the original's access control list, if there is one. */
  readonly hasAcl: boolean
  /** Whether it took an access control list from its folder, and cannot be rid of it. */
  readonly hasFolderAcl: boolean
  readonly lostAttributes: readonly string[]
}

/** Sets all but the mode. On Linux, the file stays private until that is set. */
export async function copyMetadata(
  file: EmptyFile,
  original: Metadata,
  system: SystemCalls | undefined,
): Promise<CopiedMetadata> {
  const { descriptor } = file
  // The owner comes first, since changing it removes a capability.
  const { uid, gid } = await copyOwner(descriptor, original)
  const hasOwner = uid === original.uid && gid === original.gid
  if (!system) {
    const hasFolderAcl = (await probeAcl(descriptor, file.path)) === true
    return { uid, gid, hasOwner, hasAcl: original.hasHiddenAcl === 'no', hasFolderAcl, lostAttributes: [] }
  }

  const copies = (name: string, value: Buffer | undefined): boolean => {
    // That list takes effect at once, and would let in the wrong group.
    if (name === NFS_ACL_ATTRIBUTE && gid !== original.gid) return false
    return value !== undefined && isAllowed(() => setAttribute(descriptor, name, value, system))
  }
  const lost = [...original.attributes].filter(([name, value]) => !copies(name, value)).map(([name]) => name)
  // The list comes last, since it may forbid the rest.
  const { hasAcl, hasFolderAcl } = system.accessLists
    ? copyAccessList(descriptor, original, system)
    : copyPosixAcl(descriptor, original, system)
  return {
    uid,
    gid,
    hasOwner: copyWindowsOwner(descriptor, original, system) && hasOwner,
    hasAcl: hasAcl && original.hasHiddenAcl === 'no' && !lost.includes(NFS_ACL_ATTRIBUTE),
    hasFolderAcl,
    lostAttributes: lost.filter((name) => name !== NFS_ACL_ATTRIBUTE),
  }
}

/** A value that is right already is left alone. A security label often is, and setting one takes a privilege. */
export function setAttribute(descriptor: number, name: string, value: Buffer, system: SystemCalls): void {
  const current = unlessRefused(() => system.readAttribute(descriptor, name), undefined)
  if (!current?.equals(value)) system.writeAttribute(descriptor, name, value)
}

async function copyOwner(
  descriptor: number,
  { uid, gid }: Metadata,
): Promise<Pick<Permissions, 'uid' | 'gid'>> {
  const current = ownerOf(await disk.fstat(descriptor))
  if (current.uid === uid && current.gid === gid) return current
  const give = async (owner: number): Promise<boolean> => {
    const given = disk.fchown(descriptor, owner, gid).then(() => true)
    return (await tolerating(['EPERM', 'EINVAL', 'ENOTSUP'], given)) ?? false
  }
  if (await give(uid)) return { uid, gid }
  // The group can often be kept where the owner cannot.
  return (await give(current.uid)) ? { uid: current.uid, gid } : current
}

function copyWindowsOwner(
  descriptor: number,
  { accessList }: Metadata,
  { accessLists }: SystemCalls,
): boolean {
  const owner = accessList?.owner
  if (owner === undefined || unlessRefused(() => accessLists?.read(descriptor)?.owner, undefined) === owner)
    return true
  return isAllowed(() => accessLists?.writeOwner?.(descriptor, owner))
}

type CopiedAcl = Pick<CopiedMetadata, 'hasAcl' | 'hasFolderAcl'>

function copyPosixAcl(descriptor: number, { acl }: Metadata, system: SystemCalls): CopiedAcl {
  if (acl && isAllowed(() => system.writeAttribute(descriptor, ACL_ATTRIBUTE, closedAcl(acl))))
    return { hasAcl: true, hasFolderAcl: false }
  const isInherited =
    unlessRefused(() => system.readAttribute(descriptor, ACL_ATTRIBUTE), undefined) !== undefined
  return {
    hasAcl: !acl,
    hasFolderAcl: isInherited && !isAllowed(() => system.removeAttribute(descriptor, ACL_ATTRIBUTE)),
  }
}

function copyAccessList(descriptor: number, original: Metadata, { accessLists }: SystemCalls): CopiedAcl {
  const sets = (text: string | undefined): boolean =>
    isAllowed(() => {
      if (text !== undefined && accessLists?.read(descriptor)?.text !== text)
        accessLists?.write(descriptor, text)
    })
  if (original.hasHiddenAcl === 'no' && sets(original.accessList?.text))
    return { hasAcl: true, hasFolderAcl: false }
  return { hasAcl: false, hasFolderAcl: !sets(accessLists?.privateText) }
}
