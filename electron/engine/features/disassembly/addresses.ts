/** Writes a signed address as unsigned hex, in lower case and without a prefix. */
export function formatAddress(address: number): string {
  return address < 0 ? BigInt.asUintN(64, BigInt(address)).toString(16) : address.toString(16)
}

/** Reads a number in decimal or with `0x`, which may have a sign. One at the top of 64 bits becomes negative. */
export function parseSigned(text: string): number {
  if (text.startsWith('-')) return -parseSigned(text.slice(1))
  const value = Number(text)
  return Number.isSafeInteger(value) ? value : Number(BigInt.asIntN(64, BigInt(text)))
}

/** Reads a kernel's address, and nothing else. It is too large for a position, but is exact as a negative number. */
export function parseKernelAddress(text: string): number | undefined {
  return /^0xfff[\da-f]{13}$/i.test(text) ? parseSigned(text) : undefined
}
