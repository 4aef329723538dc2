import { seriesById } from '#engine/features/changes/find-changes'
import type { Report } from '#engine/features/changes/reports/report'
import type { ListedChange } from '#shared/features/changes'
import { chunksOf, rangeAt } from '#shared/range'

const CHANGES_PER_BATCH = 1000

export function* changesAsJson({ list, differenceCount }: Report): Generator<string> {
  const inSeries = seriesById(list)
  const listOf = function* (isIgnored: boolean): Generator<string> {
    let separator = ''
    for (const { start, end } of chunksOf(
      rangeAt(0, isIgnored && list.ignoredCount === 0 ? 0 : list.count),
      CHANGES_PER_BATCH,
    )) {
      let text = ''
      for (let index = start; index < end; index++) {
        const change = list.at(index)
        const series = inSeries.get(index)
        if ((change.isIgnored ?? false) !== isIgnored || (series && series.ids[0] !== index)) continue
        const repeats = series?.ids.slice(1).map((id) => fieldsOf(list.at(id)))
        text +=
          separator +
          JSON.stringify(series ? { ...fieldsOf(change), series: series.title, repeats } : fieldsOf(change))
        separator = ','
      }
      yield text
    }
  }
  yield '{"changes":['
  yield* listOf(false)
  yield '],"ignored":['
  yield* listOf(true)
  const { shiftedCount, ignoredShiftedCount, summary, notes } = list
  const rest = {
    shiftedAddresses: shiftedCount,
    ignoredShiftedAddresses: ignoredShiftedCount,
    differences: differenceCount,
    readAs: summary,
    notes,
  }
  yield `],${JSON.stringify(rest).slice(1)}\n`
}

function fieldsOf({
  kind,
  where,
  aOffset,
  aLength,
  bOffset,
  bLength,
  form,
  before,
  after,
}: ListedChange): object {
  return { path: '', kind, where, aOffset, aLength, bOffset, bLength, form, before, after }
}
