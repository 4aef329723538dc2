import { openSource } from '#engine/file/open'
import type { Source } from '#engine/file/source'
import { interruptibly } from './work'

/** Opens a FILE argument, which stays open until the process ends. */
export function openInput(name: string): Promise<Source> {
  return interruptibly((work) => openSource(name, work))
}
