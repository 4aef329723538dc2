import { openSource } from '#engine/file/open'
import type { Source } from '#engine/file/source'
import { UserError } from '#shared/errors'
import { interruptibly } from './work'

/** Opens a FILE argument, which stays open until the process ends. A stream is read only as far as is `needed`. */
export function openInput(name: string, needed = Infinity): Promise<Source> {
  return interruptibly((work) => openSource(name, { ...work, needed }))
}

export async function openPair(first: string, second: string): Promise<[Source, Source]> {
  if (first === '-' && second === '-') throw new UserError('Only one of the two files can be standard input.')
  return [await openInput(first), await openInput(second)]
}
