import { Option } from 'commander'
import { loadEncoding } from '#engine/core/text/load-encoding'
import type { Codec } from '#shared/text/encodings/codec'
import { codecOf } from '#shared/text/encodings/encoding'
import { openInput } from './input'
import { flagError } from './range'

export interface EncodingFlags {
  readonly encoding?: string
}

/** `purpose` says what is in that encoding. */
export function encodingOption(purpose: string): Option {
  return new Option('--encoding <name>', `${purpose}: a name such as shift-jis or cp1252, or a .tbl file`)
}

/** Undefined without the flag. */
export async function codecFrom({ encoding }: EncodingFlags): Promise<Codec | undefined> {
  if (encoding === undefined) return undefined
  return loadEncoding(encoding, openInput).then(codecOf, (error: unknown) =>
    Promise.reject(flagError('encoding', error)),
  )
}
