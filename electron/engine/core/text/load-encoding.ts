import { UserError } from '#shared/errors'
import type { Encoding } from '#shared/text/encodings/encoding'
import { isTablePath } from '#shared/text/encodings/names'
import type { SourceOpener } from '../document/operands'
import { loadBuiltInEncoding, SOME_ENCODING_NAMES } from './built-in-encodings'

/** A name that ends in `.tbl` is the path of a table, which is read anew on each call. */
export async function loadEncoding(nameOrPath: string, open: SourceOpener): Promise<Encoding> {
  if (isTablePath(nameOrPath)) return (await import('./read-tbl')).readTbl(nameOrPath, await open(nameOrPath))
  const encoding = await loadBuiltInEncoding(nameOrPath)
  if (encoding) return encoding
  throw new UserError(
    `“${nameOrPath}” is not a known encoding. Give a name such as ${SOME_ENCODING_NAMES}, or a file whose name ends in .tbl.`,
  )
}
