import { UserError } from '../errors'
import { formatOffset, type Radix } from '../text/format'
import { parseLength } from './parse'

/** Throws unless every address of a file is exact at this base. */
export function checkBase(base: number, size: number, name: string): void {
  if (base + size > Number.MAX_SAFE_INTEGER)
    throw new UserError(
      `Addresses go up to ${formatOffset(Number.MAX_SAFE_INTEGER)}, and ${name} would end past that.`,
    )
}

export function parseBase(
  text: string,
  radix: Radix,
  { size, name }: { readonly size: number; readonly name: string },
): number {
  const base = parseLength(text, { size: 0, radix })
  checkBase(base, size, name)
  return base
}
