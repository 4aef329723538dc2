// Linux keeps a file's access control list in an attribute: a version of 4 bytes, and then entries of 8.

export const ACL_ATTRIBUTE = 'system.posix_acl_access'

const HEADER_BYTES = 4
const ENTRY_BYTES = 8
const TAGS = { owner: 0x01, user: 0x02, owningGroup: 0x04, group: 0x08, mask: 0x10, other: 0x20 }

/** What decides who may use a file. */
export interface Permissions {
  readonly uid: number
  readonly gid: number
  readonly mode: number
  readonly acl: Buffer | undefined
}

/** Each number has the three bits of a mode: read, write and execute. */
export interface Rights {
  readonly users: ReadonlyMap<number, number>
  readonly groups: ReadonlyMap<number, number>
  readonly others: number
}

interface AclEntry {
  /** Where the entry lies in the attribute. */
  readonly offset: number
  readonly tag: number
  readonly rights: number
  readonly id: number
}

function* entriesOf(acl: Buffer): Generator<AclEntry> {
  for (let offset = HEADER_BYTES; offset + ENTRY_BYTES <= acl.length; offset += ENTRY_BYTES)
    yield {
      offset,
      tag: acl.readUInt16LE(offset),
      rights: acl.readUInt16LE(offset + 2),
      id: acl.readUInt32LE(offset + 4),
    }
}

/** The same list as `chmod 600` leaves it. Setting the file's old mode turns it back into the original. */
export function closedAcl(acl: Buffer): Buffer {
  const entries = [...entriesOf(acl)]
  const groupBitsTag = entries.some(({ tag }) => tag === TAGS.mask) ? TAGS.mask : TAGS.owningGroup
  const closed = Buffer.from(acl)
  for (const { offset, tag } of entries)
    if (tag === TAGS.owner) closed.writeUInt16LE(0o6, offset + 2)
    else if (tag === groupBitsTag || tag === TAGS.other) closed.writeUInt16LE(0, offset + 2)
  return closed
}

/** The mode that gives the file's group no more than the list does. With a list, the group's bits are only a limit. */
export function modeWithoutAcl(mode: number, acl: Buffer): number {
  const rights = [...entriesOf(acl)].find(({ tag }) => tag === TAGS.owningGroup)?.rights ?? 0
  return mode & (0o7707 | (rights << 3))
}

export function rightsOf({ uid, gid, mode, acl }: Permissions): Rights {
  const limit = (mode >> 3) & 0o7
  const users = new Map<number, number>()
  const groups = new Map([[gid, ((acl ? modeWithoutAcl(mode, acl) : mode) >> 3) & 0o7]])
  for (const { tag, id, rights } of acl ? entriesOf(acl) : [])
    if (tag === TAGS.user) users.set(id, rights & limit)
    else if (tag === TAGS.group) groups.set(id, (groups.get(id) ?? 0) | (rights & limit))
  users.set(uid, (mode >> 6) & 0o7)
  return { users, groups, others: mode & 0o7 }
}
