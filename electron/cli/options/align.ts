import { Option } from 'commander'
import { UserError } from '#shared/errors'
import { parseLength } from '#shared/position/parse'
import { readFlag } from './range'

export interface AlignFlags {
  readonly align?: string
}

export function alignOption(): Option {
  return new Option('--align <n>', 'only hits whose offset in the file is a multiple of n')
}

/** What the offset of each hit must be a multiple of. `size` is the file's. */
export function alignFrom({ align }: AlignFlags, size: number): number {
  const multiple = readFlag('align', align, (text) => parseLength(text, { size })) ?? 1
  if (multiple === 0) throw new UserError('--align must be 1 or more.')
  return multiple
}
