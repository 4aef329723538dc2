/** Every byte is kept, including a byte-order mark. */
export function decodeUtf8OrLatin1(bytes: Uint8Array): string {
  try {
    return new TextDecoder('utf-8', { fatal: true, ignoreBOM: true }).decode(bytes)
  } catch {
    return Array.from(bytes, (byte) => String.fromCharCode(byte)).join('')
  }
}

/** Decodes a text file as UTF-8, or as UTF-16 if it starts with a UTF-16 byte-order mark. */
export function decodeWithBom(bytes: Uint8Array): string {
  const marks: Partial<Record<number, string>> = { 0xff: 'utf-16le', 0xfe: 'utf-16be' }
  return new TextDecoder(marks[bytes[0] ?? 0] ?? 'utf-8').decode(bytes)
}
