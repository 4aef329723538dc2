import { diff } from '../diff/diff'
import { dump } from '../formats/dump'
import { copy } from './copy'

/** Every operation that runs in a worker. */
export const jobs = { copy, diff, dump }

export type JobName = keyof typeof jobs

export type OptionsOf<Name extends JobName> =
  Parameters<(typeof jobs)[Name]> extends [unknown, infer Options] ? Options : Record<string, never>

export type ResultOf<Name extends JobName> = Awaited<ReturnType<(typeof jobs)[Name]>>
