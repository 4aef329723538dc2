import { encodingExists, getDecoder } from 'iconv-lite'
import { decodeBytes } from '#shared/text/encodings/codec'
import { codecOf } from '#shared/text/encodings/encoding'
import { codeOf } from '../../../core/file/errors'
import { EBCDIC_037 } from '../../../core/text/ebcdic'

const EBCDIC = /^(?:ibm|cp)-?0?37$/i

/** Turns the chunks of one string into text. A byte-order mark is kept, as Kaitai's runtimes keep it. */
export interface Decoder {
  write(bytes: Buffer): string
  end(): string | undefined
}

/** Returns undefined if the encoding is unknown. */
export function decoderFor(encoding: string): Decoder | undefined {
  if (EBCDIC.test(encoding))
    return { write: (bytes) => decodeBytes(codecOf(EBCDIC_037), bytes), end: () => '' }
  const name: string = encoding.replace(/^x-(?=mac)/i, '')
  if (encodingExists(name)) return getDecoder(name, { stripBOM: false })
  try {
    const decoder = new TextDecoder(encoding, { ignoreBOM: true })
    return { write: (bytes) => decoder.decode(bytes, { stream: true }), end: () => decoder.decode() }
  } catch {
    return undefined
  }
}

export function isUtf8Name(encoding: string): boolean {
  return /^utf-?8$/i.test(encoding)
}

/** Whether the chunks, taken together, are well-formed UTF-8. */
export function isValidUtf8(chunks: Iterable<Buffer>): boolean {
  const decoder = new TextDecoder('utf-8', { fatal: true })
  try {
    for (const chunk of chunks) decoder.decode(chunk, { stream: true })
    decoder.decode()
    return true
  } catch (error) {
    if (codeOf(error) === 'ERR_ENCODING_INVALID_ENCODED_DATA') return false
    throw error
  }
}

/** The size of an encoding's code unit, which is also the size of the zero that ends a string. */
export function codeUnitBytesOf(encoding: string): number {
  const [, bits, bytes] = /^(?:utf[-_ ]?(16|32)|ucs[-_ ]?([24]))/i.exec(encoding) ?? []
  return bits ? Number(bits) / 8 : Number(bytes ?? 1)
}
