import { UserError } from '#shared/errors'
import { parseLength } from '#shared/position/parse'
import { MAX_COLUMNS } from '#shared/protocol/settings'
import { formatNumber } from '#shared/text/format'

export function parseColumns(text: string): number {
  const columns = parseLength(text, { size: 0, radix: 10 })
  if (columns < 1 || columns > MAX_COLUMNS)
    throw new UserError(`A row has from 1 to ${formatNumber(MAX_COLUMNS)} bytes.`)
  return columns
}
