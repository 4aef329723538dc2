import { disk, flags, type Stats, withFile } from '../../file/disk'
import { OperationError, tolerating, unlessMissing } from '../../file/errors'
import type { AccessList, SystemCalls } from '../../system/system-calls'
import { ACL_ATTRIBUTE, type Permissions } from './posix-acl'
import { probeAcl } from './probe-acl'
import { unlessRefused } from './refusals'

/** Where an NFS mount shows a file's access control list. Unlike a POSIX list, `chmod` may rewrite it. */
export const NFS_ACL_ATTRIBUTE = 'system.nfs4_acl'

/** Attributes that belong to one file alone, and that the system makes anew for another. */
const NEVER_COPIED = new Set([
  // Hashes or signatures of the old bytes and the old inode. With them, the new file would count as tampered with.
  'security.evm',
  'security.ima',
  // XFS shows root the access control list a second time, under this name.
  'trusted.SGI_ACL_FILE',
  // Only macOS itself may set these.
  'com.apple.decmpfs',
  'com.apple.macl',
  'com.apple.provenance',
])

/** All that a file has besides its bytes and its times. */
export interface Metadata extends Permissions {
  /** When any of this last changed, in nanoseconds. */
  readonly changed: bigint
  /** Without the one that is `acl`. A value is undefined if it may not be read. */
  readonly attributes: ReadonlyMap<string, Buffer | undefined>
  /** On macOS and Windows, which have no `acl`. */
  readonly accessList: AccessList | undefined
  /** Whether the file has an access control list that could not be read. */
  readonly hasHiddenAcl: 'no' | 'yes' | 'perhaps'
}

type ExtendedMetadata = Pick<Metadata, 'acl' | 'attributes' | 'accessList' | 'hasHiddenAcl'>

const UNREADABLE: ExtendedMetadata = {
  acl: undefined,
  attributes: new Map(),
  accessList: undefined,
  hasHiddenAcl: 'perhaps',
}

export async function readMetadata(path: string, system: SystemCalls | undefined): Promise<Metadata> {
  const stats = await unlessMissing(disk.stat(path))
  if (!stats) throw new OperationError('another program changed it in the meantime')
  // It must not wait for a writer, should the file have become a pipe.
  const reading = withFile(path, flags.O_RDONLY | flags.O_NONBLOCK, async (descriptor) =>
    system ? unlessRefused(() => readExtended(descriptor, system), UNREADABLE) : probe(descriptor, path),
  )
  const extended = (await tolerating(['EACCES', 'EPERM'], reading)) ?? UNREADABLE
  return { ...ownerOf(stats), mode: Number(stats.mode) & 0o7777, changed: stats.ctimeNs, ...extended }
}

export function ownerOf({ uid, gid }: Stats): Pick<Permissions, 'uid' | 'gid'> {
  return { uid: Number(uid), gid: Number(gid) }
}

function readExtended(descriptor: number, system: SystemCalls): ExtendedMetadata {
  const names = system.listAttributes(descriptor)
  const copied = names.filter((name) => name !== ACL_ATTRIBUTE && !NEVER_COPIED.has(name))
  return {
    acl: names.includes(ACL_ATTRIBUTE) ? system.readAttribute(descriptor, ACL_ATTRIBUTE) : undefined,
    attributes: new Map(
      copied.map((name) => [name, unlessRefused(() => system.readAttribute(descriptor, name), undefined)]),
    ),
    accessList: system.accessLists?.read(descriptor),
    hasHiddenAcl: 'no',
  }
}

async function probe(descriptor: number, path: string): Promise<ExtendedMetadata> {
  const hasAcl = await probeAcl(descriptor, path)
  return hasAcl === undefined ? UNREADABLE : { ...UNREADABLE, hasHiddenAcl: hasAcl ? 'yes' : 'no' }
}

/** Throws if a file's permissions are no longer those that were read. Replacing it would undo the change. */
export async function checkSamePermissions(
  path: string,
  old: Metadata,
  system: SystemCalls | undefined,
): Promise<void> {
  if ((await unlessMissing(disk.stat(path)))?.ctimeNs === old.changed) return
  const summarize = ({ uid, gid, mode, acl, attributes, accessList, hasHiddenAcl }: Metadata): string =>
    JSON.stringify([uid, gid, mode, acl, attributes.get(NFS_ACL_ATTRIBUTE), accessList, hasHiddenAcl])
  if (summarize(await readMetadata(path, system)) !== summarize(old))
    throw new OperationError('another program changed its permissions in the meantime')
}
