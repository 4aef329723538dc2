import type { Source } from '../../file/source'
import { loadSystem } from '../../system/load-system'
import { ACL_ATTRIBUTE, modeWithoutAcl } from './posix-acl'
import { unlessRefused } from './refusals'

/** A new file gets no more permissions than its origin. It is executable only if it is the whole of an executable. */
export async function modeOfNewFile(origin: Source | undefined, extent: 'whole' | 'part'): Promise<number> {
  if (origin?.kind !== 'file') return 0o666
  return ((await modeOf(origin)) | 0o600) & (extent === 'whole' ? 0o777 : 0o666)
}

/** With an access control list, the group's bits are only a limit, and the new file gets no list. */
async function modeOf({ descriptor, mode }: Source): Promise<number> {
  const givesGroupMore = ((mode >> 3) & ~mode & 0o7) !== 0
  const system = givesGroupMore && process.platform === 'linux' ? await loadSystem() : undefined
  const acl = system && unlessRefused(() => system.readAttribute(descriptor, ACL_ATTRIBUTE), undefined)
  return acl ? modeWithoutAcl(mode, acl) : mode
}
