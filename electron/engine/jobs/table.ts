import { diff } from '../diff/diff'
import { findMoves } from '../diff/moves'
import { dump } from '../formats/dump'
import { applyPatch } from '../patch/apply'
import { encodePatch } from '../patch/encode'
import { copy } from './copy'

/** Every operation that runs in a worker. */
export const jobs = { applyPatch, copy, diff, dump, encodePatch, findMoves }

export type JobName = keyof typeof jobs

export type OptionsOf<Name extends JobName> =
  Parameters<(typeof jobs)[Name]> extends [unknown, infer Options] ? Options : Record<string, never>

export type ResultOf<Name extends JobName> = Awaited<ReturnType<(typeof jobs)[Name]>>
