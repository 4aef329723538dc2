import { type Alignment, kindOf } from '#engine/diff/alignment'
import type { Diff } from '#engine/diff/diff'
import { countOf, hunkAt } from '#engine/diff/hunks'
import type { Source } from '#engine/file/source'
import { DIFFERENCE_KINDS } from '#shared/comparison'
import { formatCount, formatNumber, formatOffset } from '#shared/format'
import { printable } from './terminal'

export function* jsonReport({ hunks, moves }: Diff): Generator<string> {
  yield '{"hunks":['
  for (let index = 0; index < countOf(hunks); index++) {
    const { aOffset, aLength, bOffset, bLength } = hunkAt(hunks, index)
    yield `${index > 0 ? ',' : ''}{"aOffset":${aOffset},"aLength":${aLength},"bOffset":${bOffset},"bLength":${bLength}}`
  }
  yield `],"moves":${JSON.stringify(moves)}}\n`
}

export function* textReport(alignment: Alignment, a: Source, b: Source): Generator<string> {
  const names = printable(`${a.path} and ${b.path}`)
  if (alignment.count === 0) {
    yield `${names} are identical.\n`
    return
  }
  const totals = alignment.totals()
  const bytes = DIFFERENCE_KINDS.map((kind) => `${formatNumber(totals[kind])} ${kind}`).join(', ')
  yield `${names} have ${formatCount(alignment.count, 'difference')}. Bytes: ${bytes}.\n\n`

  const width = formatOffset(Math.max(a.size, b.size)).length
  const side = (offset: number, length: number): string =>
    `${formatOffset(offset).padStart(width)}  ${formatCount(length, 'byte').padEnd(width + 10)}`
  for (let index = 0; index < alignment.count; index++) {
    const hunk = alignment.hunk(index)
    yield `${kindOf(hunk).padEnd(8)} ${side(hunk.aOffset, hunk.aLength)} ${side(hunk.bOffset, hunk.bLength).trimEnd()}\n`
  }
}
