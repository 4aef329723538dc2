import { reverse, spells } from './columns'
import { lineError } from './line'
import type { Row } from './row'

const ADVICE = 'Dump the bytes singly, as xxd -g 1 does'
// Groups of two are xxd's default, and wider ones come from -g 0: neither raises a doubt alone.
const WORD_SIZES = new Set([4, 8])

/** Throws unless groups of several bytes are in file order. `xxd -e` reverses each, and does not say so. */
export function checkByteOrder(rows: readonly Row[]): void {
  let doubtful: Row | undefined
  for (const row of rows) {
    if (row.groups.length === row.size) continue
    const [forward, backward] = [row.groups.join(''), row.groups.map(reverse).join('')]
    if (forward === backward) continue
    const inOrder = spells(row.text, forward)
    if (inOrder === spells(row.text, backward)) doubtful ??= row
    else if (inOrder) return
    else throw littleEndian(row)
  }
  if (!doubtful) return
  const padded = rows.find(endsRightAligned)
  if (padded) throw littleEndian(padded)
  const size = (rows[0]?.groups[0]?.length ?? 0) / 2
  if (WORD_SIZES.has(size) && rows.every((row) => row.size % size === 0)) {
    throw lineError(
      doubtful.line,
      `could be little-endian, as xxd -e prints, and no text shows the order. ${ADVICE}`,
    )
  }
}

function littleEndian({ line }: Row): Error {
  return lineError(line, `has little-endian groups, as xxd -e prints. ${ADVICE}`)
}

/** `xxd -e` pads a short last group on its left. */
function endsRightAligned({ line, groups }: Row): boolean {
  return line.body.startsWith('   ', ['', ...groups.slice(0, -1)].join(' ').length)
}
