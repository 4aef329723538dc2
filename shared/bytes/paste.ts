import { UserError } from '../errors'
import { formatSize } from '../format'
import { readDump } from './dump/read'
import { parseBytes } from './parse'
import { withoutInvisibles } from './scanner'

const LONGEST_TEXT = 64 * 2 ** 20

/** Reads a whole dump, with its addresses and text column, or whatever `parseBytes` reads. */
export function parsePasted(text: string): Uint8Array {
  if (text.length > LONGEST_TEXT) {
    throw new UserError(`The text is too long to read as bytes: the limit is ${formatSize(LONGEST_TEXT)}.`)
  }
  return readDump(withoutInvisibles(text)) ?? parseBytes(text)
}
