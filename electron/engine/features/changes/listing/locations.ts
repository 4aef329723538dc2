import { formatOffset } from '#shared/text/format'
import { formatAddress } from '../../disassembly'
import type { Program } from '../../programs'

/** Writes an address in the style of an offset: `0x8000000`, or `0xFFFFFFFF81000000` for a kernel's. */
export function formatHexAddress(address: number): string {
  return `0x${formatAddress(address).toUpperCase()}`
}

/** `parse_header+0x10`, if a symbol holds the location. */
export function nameOfLocation(
  { symbols }: Program,
  location: number,
  demangle: (name: string) => string,
): string | undefined {
  const symbol = symbols.containing(location)
  if (!symbol?.name) return undefined
  return demangle(symbol.name) + (location > symbol.start ? `+${formatOffset(location - symbol.start)}` : '')
}
