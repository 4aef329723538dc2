import { UserError } from '../../errors'
import { formatSize } from '../../format'
import { byteAt } from '../digits'
import { lengthsOf } from './addresses'
import { hex } from './columns'
import { isDump } from './detect'
import { linesOf } from './line'
import { checkByteOrder } from './order'
import { type Row, notationOf, rowsOf } from './row'

const LARGEST_DUMP = 256 * 2 ** 20

/** The bytes of a dump, from its first address on. A text with no address column is not a dump. */
export function readDump(text: string): Uint8Array | undefined {
  const [first, second] = linesOf(text)
  if (!first || !isDump(first, second)) return undefined
  const notation = notationOf(first)
  const rows = rowsOf(linesOf(text), notation)
  if (notation === hex) checkByteOrder(rows)
  return join(rows, lengthsOf(rows))
}

function join(rows: readonly Row[], lengths: readonly number[]): Uint8Array {
  const size = lengths.reduce((sum, length) => sum + length, 0)
  if (size > LARGEST_DUMP) {
    throw new UserError(`The dump’s “*” lines expand it past the limit of ${formatSize(LARGEST_DUMP)}.`)
  }
  const bytes = new Uint8Array(size)
  let start = 0
  for (const [index, row] of rows.entries()) {
    const end = start + (lengths[index] ?? 0)
    const digits = row.groups.join('')
    for (let offset = 0; offset < row.size; offset++) bytes[start + offset] = byteAt(digits, offset * 2)
    for (let filled = row.size; start + filled < end; filled *= 2) {
      bytes.copyWithin(start + filled, start, Math.min(start + filled, end - filled))
    }
    start = end
  }
  return bytes
}
