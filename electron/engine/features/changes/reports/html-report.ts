import { formatWhere, type ListedChange } from '#shared/features/changes'
import { SIDES } from '#shared/protocol/pane'
import { formatCount, formatNumber } from '#shared/text/format'
import {
  formatCounts,
  formatExtent,
  formatSeries,
  readBeforeAndAfter,
  type Report,
  singleChangesOf,
} from './report'

/** A browser is slow with a longer table, and nobody reads one. */
const MAX_ROWS = 10_000
const POLICY = "default-src 'none'; style-src 'unsafe-inline'"
const STYLE = `
:root { color-scheme: light dark; font: 14px/1.5 system-ui, sans-serif }
body { max-width: 80rem; margin: 2rem auto; padding: 0 1rem }
h1 { font-size: 1.4rem }
table { width: 100%; border-collapse: collapse }
th, td { padding: 0.3rem 0.6rem; border-bottom: 1px solid #8884; text-align: left; vertical-align: top }
tbody th { padding-top: 1rem; overflow-wrap: anywhere }
code { font: 13px ui-monospace, monospace; white-space: pre-wrap; overflow-wrap: anywhere }
.before { background: #e5484d1f }
.after { background: #30a46c1f }
.extent { white-space: nowrap }
.extent, .ignored { opacity: 0.7 }
`

/** One page that needs nothing else. It has no script, and its policy forbids one. */
export async function* htmlReport(report: Report): AsyncGenerator<string> {
  const { names, contents, list, differenceCount } = report
  const files = SIDES.map(
    (side) =>
      `<li>${side === 0 ? 'Old' : 'New'}: <code>${escapeHtml(names[side])}</code>, ${formatCount(contents[side].length, 'byte')}</li>`,
  )
  const paragraphs = [
    `${formatCounts(list)}, from ${formatCount(differenceCount, 'plain difference')}.`,
    ...(list.summary === undefined ? [] : [`Read as: ${list.summary}.`]),
    ...list.notes,
    ...(list.count > MAX_ROWS ? [`Only the first ${formatNumber(MAX_ROWS)} changes are listed.`] : []),
  ]
  yield `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<meta name="viewport" content="width=device-width">
<title>Changes from ${escapeHtml(names[0])} to ${escapeHtml(names[1])}</title>
<style>${STYLE}</style>
<h1>What changed</h1>
<ul>${files.join('')}</ul>
${paragraphs.map((text) => `<p>${escapeHtml(text)}</p>\n`).join('')}`
  if (list.count === 0) return

  yield '<table>\n<thead><tr><th>Kind<th>Offset<th>Old<th>New</thead>\n'
  let latestPlace = ''
  let rowCount = 0
  for (const change of singleChangesOf(list)) {
    if (++rowCount > MAX_ROWS) break
    const place = formatWhere(change)
    if (place !== latestPlace) yield headingOf(place || 'No name')
    latestPlace = place
    yield await rowOf(report, change, change.isIgnored ? `${change.kind}, ignored` : change.kind)
  }
  for (const series of list.series) {
    if (rowCount >= MAX_ROWS) break
    yield headingOf(formatSeries(series))
    for (const change of series.ids.slice(0, MAX_ROWS - rowCount).map((id) => list.at(id)))
      yield await rowOf(report, change, formatWhere(change) || change.kind)
    rowCount += series.ids.length
  }
  yield '</table>\n'
}

function headingOf(text: string): string {
  return `<tbody><tr><th colspan="4" scope="rowgroup">${escapeHtml(text)}\n`
}

async function rowOf(report: Report, change: ListedChange, label: string): Promise<string> {
  const cells = (await readBeforeAndAfter(report, change)).map((text, side) =>
    text === undefined
      ? '<td>'
      : `<td class="${side === 0 ? 'before' : 'after'}"><code>${escapeHtml(text)}</code>`,
  )
  const start = change.isIgnored ? '<tr class="ignored">' : '<tr>'
  return `${start}<td>${escapeHtml(label)}<td class="extent">${formatExtent(change)}${cells.join('')}\n`
}

/** Characters that cannot be seen, or that reorder their neighbours, are shown as their codes. */
function escapeHtml(text: string): string {
  return text
    .replace(
      /[\p{Cc}\p{Cs}\p{Bidi_Control}]/gu,
      (character) => `\\u{${character.charCodeAt(0).toString(16)}}`,
    )
    .replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`)
}
