import type { RangePair } from '#shared/features/diff'
import { lengthOf } from '#shared/range'
import { formatCount, formatNumber } from '#shared/text/format'

/** `4 bytes`, or `4 → 8 bytes` if both sides have bytes, and not equally many. */
export function formatSizes(ranges: RangePair): string {
  const [left, right] = [lengthOf(ranges[0]), lengthOf(ranges[1])]
  return left !== right && left > 0 && right > 0
    ? `${formatNumber(left)} → ${formatCount(right, 'byte')}`
    : formatCount(Math.max(left, right), 'byte')
}
