import { isUtf8 } from 'node:buffer'
import path from 'node:path'
import { UserError } from '#shared/errors'
import { decodeBytes } from '#shared/text/encodings/codec'
import { codecOf, type Encoding, UTF_16BE, UTF_16LE, UTF_8 } from '#shared/text/encodings/encoding'
import { encodingNameOfBom } from '#shared/text/encodings/names'
import { parseTbl } from '#shared/text/encodings/tbl'
import { formatSize } from '#shared/text/format'
import type { Source } from '../file/source'
import { loadBuiltInEncoding, SOME_ENCODING_NAMES } from './built-in-encodings'

const MAX_TBL_BYTES = 4 * 2 ** 20
/** A comment that names the encoding in which the table itself is saved. */
const DECLARATION = /^[ \t]*(?:#|;|\/\/)[ \t]*encoding[ \t]*[:=][ \t]*(\S+)[ \t]*$/im
/** In any other encoding, the bytes of Shift-JIS kana are rare signs that no table would start an entry with. */
const KANA_ENTRY = /=[ぁ-ヶ]/

export async function readTbl(name: string, source: Source): Promise<Encoding> {
  const title = path.basename(name)
  if (source.size > MAX_TBL_BYTES)
    throw new UserError(`${title} is too large for a table, which has at most ${formatSize(MAX_TBL_BYTES)}.`)
  const bytes = Buffer.alloc(source.size)
  await source.read(0, bytes)
  return parseTbl(await decodeTbl(bytes, title), { name, title })
}

async function decodeTbl(bytes: Buffer, title: string): Promise<string> {
  const stated = await statedEncodingOf(bytes, title)
  if (stated) {
    const text = decodeBytes(codecOf(stated), bytes)
    const line = firstBadLineOf(text)
    if (line === undefined || (stated === UTF_8 && isUtf8(bytes))) return text
    throw new UserError(`${title}, line ${line}: this is not valid ${stated.title}.`)
  }

  const asJapanese = decodeBytes(codecOf((await loadBuiltInEncoding('shift-jis'))!), bytes)
  const isValidJapanese = firstBadLineOf(asJapanese) === undefined
  if (isValidJapanese && KANA_ENTRY.test(asJapanese)) return asJapanese
  const example = isValidJapanese ? 'shift-jis' : 'windows-1252'
  throw new UserError(
    `${title}, line ${firstBadLineOf(bytes.toString())}: this is not UTF-8. Save the table as UTF-8, or add a line that names its encoding, such as “# encoding: ${example}”.`,
  )
}

/** The table's own encoding, where its bytes or a comment leave no doubt. */
async function statedEncodingOf(bytes: Buffer, title: string): Promise<Encoding | undefined> {
  const marked = encodingNameOfBom(bytes)
  if (marked !== undefined) return loadBuiltInEncoding(marked)
  // A table starts with ASCII, which has a zero byte in UTF-16.
  if (bytes.length > 1 && (bytes[0] === 0) !== (bytes[1] === 0)) return bytes[0] === 0 ? UTF_16BE : UTF_16LE
  // This comes before the comment, which may be left from before the table was saved as UTF-8.
  if (isUtf8(bytes)) return UTF_8
  const [, declared] = DECLARATION.exec(bytes.toString('latin1')) ?? []
  if (declared === undefined) return undefined
  const encoding = await loadBuiltInEncoding(declared)
  if (encoding) return encoding
  throw new UserError(
    `${title} says that it is in “${declared}”. Give a name such as ${SOME_ENCODING_NAMES}.`,
  )
}

function firstBadLineOf(text: string): number | undefined {
  const index = text.indexOf('\ufffd')
  return index < 0 ? undefined : text.slice(0, index).split(/\r\n?|\n/).length
}
