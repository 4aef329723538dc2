import { openSource } from '#engine/file/open'
import type { Source } from '#engine/file/source'
import { interruptibly } from './work'

/** Opens a FILE argument, which stays open until the process ends. A stream is read only as far as is `needed`. */
export function openInput(name: string, needed = Infinity): Promise<Source> {
  return interruptibly((work) => openSource(name, { ...work, needed }))
}
