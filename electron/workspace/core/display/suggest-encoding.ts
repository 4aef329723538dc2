import { ASCII, UTF_8 } from '#shared/text/encodings/encoding'
import { canonicalEncodingName, encodingNameOfBom } from '#shared/text/encodings/names'

/** Control characters that text files do not have. They do have tabs, line ends and a terminal's escapes. */
// oxlint-disable-next-line no-control-regex -- these are what it looks for
const BINARY_CHARACTER = /[\x00-\x06\x0e-\x1a\x1c-\x1f]/

/**
 * Names the encoding for a file that has none of its own. A byte order mark comes first. Where the default is ASCII,
 * a file that starts as UTF-8 text is shown as that.
 */
export function suggestEncoding(head: Uint8Array, defaultName: string): string {
  const isText = canonicalEncodingName(defaultName) === ASCII.name && isUtf8Text(head)
  return encodingNameOfBom(head) ?? (isText ? UTF_8.name : defaultName)
}

function isUtf8Text(head: Uint8Array): boolean {
  try {
    // As a stream, since the head may end within a character.
    const text = new TextDecoder('utf-8', { fatal: true }).decode(head, { stream: true })
    return text !== '' && !BINARY_CHARACTER.test(text)
  } catch (error) {
    if (error instanceof TypeError) return false
    throw error
  }
}
