import { disk } from '../../file/disk'
import { type Permissions, type Rights, rightsOf } from './posix-acl'

type AccountKind = 'user' | 'group'

const ACCOUNT_FILES = { user: '/etc/passwd', group: '/etc/group' }
const RIGHT_NAMES = [
  [0o4, 'read'],
  [0o2, 'write'],
  [0o1, 'execute'],
] as const
/** What a list shows, inside a container, for an account of the host. */
const UNMAPPED_ID = 0xffff_ffff

/**
 * Clauses that name who could gain access, and then who could lose it. They say "could", since a user who has
 * no entry may or may not belong to a group that has one.
 */
export async function describeAccessChanges(before: Permissions, after: Permissions): Promise<string[]> {
  const [old, current] = [rightsOf(before), rightsOf(after)]
  const gains: string[] = []
  const losses: string[] = []
  for (const kind of ['user', 'group'] as const) {
    const [oldEntries, currentEntries] = [old[`${kind}s`], current[`${kind}s`]]
    const names = await readAccountNames(kind)
    for (const id of new Set([...oldEntries.keys(), ...currentEntries.keys()])) {
      // A new owner is the user who saves, and is asked about that.
      if (kind === 'user' && id === after.uid) continue
      const had = oldEntries.get(id) ?? old.others
      const least = currentEntries.get(id) ?? current.others
      const most = currentEntries.get(id) ?? (kind === 'user' ? mostThroughGroups(current) : current.others)
      const who =
        id === UNMAPPED_ID ? `a ${kind} from outside this container` : `${kind} ${names.get(id) ?? id}`
      if (most & ~had) gains.push(`${who} could gain ${describeRights(most & ~had)}`)
      if (had & ~least) losses.push(`${who} could lose ${describeRights(had & ~least)}`)
    }
  }
  return [...gains, ...losses]
}

function mostThroughGroups({ groups, others }: Rights): number {
  return [...groups.values()].reduce((all, rights) => all | rights, others)
}

function describeRights(rights: number): string {
  const names = RIGHT_NAMES.filter(([bit]) => rights & bit).map(([, name]) => name)
  return `${new Intl.ListFormat('en-GB').format(names)} access`
}

/** Only local accounts are listed there. The others go by their numbers. */
async function readAccountNames(kind: AccountKind): Promise<Map<number, string>> {
  const text = await disk.readFile(ACCOUNT_FILES[kind]).then(String, () => '')
  const lines = [...text.matchAll(/^([^:#\n]+):[^:\n]*:(\d+):/gm)]
  return new Map(lines.map(([, name, id]) => [Number(id), name!]))
}
