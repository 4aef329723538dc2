import {
  formatCounts,
  formatExtent,
  formatSeries,
  readBeforeAndAfter,
  type Report,
  singleChangesOf,
} from '#engine/features/changes/reports/report'
import { formatWhere } from '#shared/features/changes'
import { formatCount, formatOffset } from '#shared/text/format'
import { printable } from '../../terminal/terminal'

const MAX_ONE_LINE_CHARACTERS = 48
const [BOLD, RED, GREEN, GREY] = [1, 31, 32, 90]

/** A summary, and then the changes under the names of their places. */
export async function* changesAsText(report: Report, hasColour: boolean): AsyncGenerator<string> {
  const { names, list, differenceCount } = report
  const line = (text: string, colour?: number): string =>
    hasColour && colour ? `\x1b[${colour}m${printable(text)}\x1b[0m\n` : `${printable(text)}\n`
  if (differenceCount === 0 && list.count === 0) {
    yield line(`${names.join(' and ')} are identical.`)
    return
  }
  yield line(`${names.join(' → ')}${list.summary === undefined ? '' : ` (${list.summary})`}`)
  yield line(`${formatCounts(list)}, from ${formatCount(differenceCount, 'plain difference')}.`)

  let latestPlace: string | undefined
  let wasValue = false
  for (const change of singleChangesOf(list)) {
    const place = formatWhere(change)
    const kind = change.isIgnored ? `${change.kind}, ignored` : change.kind
    const [before, after] = await readBeforeAndAfter(report, change)
    // A short value takes one line, and the lines of values that follow each other are kept together.
    if (
      change.form === 'value' &&
      before !== undefined &&
      after !== undefined &&
      place !== '' &&
      before.length + after.length <= MAX_ONE_LINE_CHARACTERS
    ) {
      yield (
        (wasValue ? '' : '\n') + line(`${place}: ${before} → ${after}${change.isIgnored ? ' (ignored)' : ''}`)
      )
      latestPlace = undefined
      wasValue = true
      continue
    }
    if (place !== latestPlace) yield `\n${place === '' ? '' : line(place, BOLD)}`
    latestPlace = place
    wasValue = false
    yield line(`  ${kind} ${formatExtent(change)}`, GREY)
    if (before !== undefined) yield line(`    - ${before}`, RED)
    if (after !== undefined) yield line(`    + ${after}`, GREEN)
  }

  for (const series of list.series) {
    yield `\n${line(formatSeries(series), BOLD)}`
    for (const change of series.ids.map((id) => list.at(id))) {
      const place = `${formatWhere(change)} at ${formatOffset(change.bOffset)}`.trim()
      const what =
        change.kind === 'changed' && change.before ? `${change.before} → ${change.after}` : change.kind
      yield line(`  ${place}: ${what}`, GREY)
    }
  }
}
