import { hex, splitByText, splitColumns } from './columns'
import { type Line, isStar, lineError } from './line'

const BYTE_FIRST = /^\s+[\da-f]{2}(?:\s|$)/i
const DECIMAL_BYTES = /^(?: {2,3}\d\d){2}/
const FULL_ROW = /^(?:[\s-]+[\da-f]{2}\b){8}/i
const FRAMED_TEXT = /\s(?:\|.*\||>.*<)$/

/** Whether a text that starts with these lines has an address column. Throws if it cannot be read safely. */
export function isDump(first: Line, second: Line | undefined): boolean {
  // A title, or a selection that starts inside a line, is better reported than read as hex.
  if (!first.colon && second?.colon && second.address.length === 8) return isProse(first)
  if (first.address === '') return false
  if (first.colon) return first.address.length > 6 || first.address.startsWith('0') || second?.colon === true
  if (first.body === '') return false
  if (BYTE_FIRST.test(first.body) && !DECIMAL_BYTES.test(first.body)) return isByteDump(first, second)
  if (!isWordDump(first, second)) return false
  throw lineError(
    first,
    'holds words or other numbers, as plain hexdump and od print, not bytes in file order. Use hexdump -C or od -A x -t x1z',
  )
}

/** Not a comment, and not a prefix such as “text:” that says how to read what follows. */
function isProse({ body }: Line): boolean {
  return !/^(?:\/[/*]|#|[a-z]\w*:)/i.test(body)
}

/** Without a colon, the first word is an address only if something else bears that out. */
function isByteDump(first: Line, second: Line | undefined): boolean {
  const laidOut = first.address.length >= 6 || /\s\s/.test(first.body)
  if (laidOut && (FRAMED_TEXT.test(first.body) || splitByText(first.body, hex)?.text)) return true
  if (second && (isStar(second) || first.address.length === 7)) return true
  const columns = splitColumns(first.body, hex)
  const full = FULL_ROW.test(first.body)
  if (second) return stepTo(second, first) === columns?.groups.length || (full && isAligned(second, first))
  if (!/^0\w{5}/.test(first.address) || !(full || /^\s\s/.test(first.body))) return false
  if (columns?.text) return true
  throw lineError(
    first,
    `starts with ${first.address}, which could be an address or data. Remove it, or write hex: first`,
  )
}

function isWordDump(first: Line, second: Line | undefined): boolean {
  // Seven digits are the default address of both tools, and cannot be whole bytes.
  if (first.address.length === 7) return first.address.startsWith('0')
  if (first.address.length < 6 || second === undefined) return false
  if (isStar(second) || FRAMED_TEXT.test(first.body)) return true
  const likeItsNeighbour = /\S+/.exec(first.body)?.[0].length === first.address.length
  const step = stepTo(second, first)
  return step > 0 && step <= first.body.length / 2 && (first.address.length === 6 || !likeItsNeighbour)
}

function isAligned(line: Line, first: Line): boolean {
  return line.address.length >= first.address.length
}

function stepTo(line: Line, first: Line): number {
  return isAligned(line, first) ? Number.parseInt(line.address, 16) - Number.parseInt(first.address, 16) : NaN
}
