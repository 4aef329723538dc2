import { formatWhere, type ListedChange } from '#shared/features/changes'
import { SIDES } from '#shared/protocol/pane'
import { differingParts } from '#shared/text/differing-parts'
import { formatCount, formatNumber } from '#shared/text/format'
import type { ChangeList } from '../find-changes'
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
.ignored td { background: none }
mark { background: #f0b04c66; color: inherit }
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
  let latestHeading = ''
  let rowCount = 0
  for (const { heading, label, change } of rowsOf(list)) {
    if (++rowCount > MAX_ROWS) break
    if (heading !== latestHeading)
      yield `<tbody><tr><th colspan="4" scope="rowgroup">${escapeHtml(heading || 'No name')}\n`
    latestHeading = heading
    yield await rowOf(report, change, label)
  }
  yield '</table>\n'
}

/** Single changes under their places, then each series, and last what is ignored. */
function* rowsOf(list: ChangeList): Generator<{ heading: string; label: string; change: ListedChange }> {
  const labelOf = (change: ListedChange): string =>
    [formatWhere(change), change.kind].filter(Boolean).join(': ')
  for (const change of singleChangesOf(list))
    if (!change.isIgnored) yield { heading: formatWhere(change), label: change.kind, change }
  for (const series of list.series)
    for (const change of series.ids.map((id) => list.at(id)))
      yield { heading: formatSeries(series), label: labelOf(change), change }
  for (const change of list.ignoredCount > 0 ? singleChangesOf(list) : [])
    if (change.isIgnored) yield { heading: 'Ignored', label: `${labelOf(change)}, ignored`, change }
}

async function rowOf(report: Report, change: ListedChange, label: string): Promise<string> {
  const texts = await readBeforeAndAfter(report, change)
  const cells = texts.map((text, side) => {
    if (text === undefined) return '<td>'
    const other = change.form === 'bytes' ? text : (texts[1 - side] ?? text)
    const parts = differingParts(text, other, Infinity).map((part) =>
      part.differs ? `<mark>${escapeHtml(part.text)}</mark>` : escapeHtml(part.text),
    )
    return `<td class="${side === 0 ? 'before' : 'after'}"><code>${parts.join('')}</code>`
  })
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
