import { readRange } from '#engine/core/document/read-range'
import { type Slice, sliceOfBytes } from '#engine/core/document/slice'
import { explainFailure } from '#engine/core/file/errors'
import { readCharactersIn } from '#engine/core/text/read-characters'
import type { NewBytes } from '#engine/features/search/replace'
import type { Search } from '#engine/features/search/search'
import { parseWildcardReplacement } from '#shared/bytes/replacement'
import type { findContract, Hit } from '#shared/contracts/find'
import { checkRange } from '#shared/position/bounds'
import type { Pane } from '#shared/protocol/pane'
import { clamp, type Range, rangeAt, shifted } from '#shared/range'
import type { Codec } from '#shared/text/encodings/codec'
import { formatCount } from '#shared/text/format'
import { Attachments } from '../../core/documents/attachments'
import type { OpenDocument } from '../../core/documents/open-document'
import type { ActiveFeature, Services } from '../../core/feature'
import type { ScanView } from '../../core/scans/background-scan'
import { DocumentSearch } from './document-search'
import { rangeBetween } from './markers'
import { replaceAll, replaceHit } from './replace'

/** How many bytes a row of the list of hits is sent. */
const ROW_BYTES = { before: 16, textLead: 8, onward: 96 }

export function activate({
  inputs,
  jobs,
  messages,
  onChange,
  tabs,
}: Services): ActiveFeature<typeof findContract> {
  const attachments = new Attachments((file) => new DocumentSearch(file, { jobs, messages, onChange }))
  const searchIn = (pane: Pane): DocumentSearch => attachments.of(tabs.fileIn(pane))

  /** Reading the replacement can take a while, so the document and its search are taken first. */
  const withReplacement = async <T>(
    pane: Pane,
    text: string,
    replace: (file: OpenDocument, view: ScanView<Search>, bytes: NewBytes) => Promise<T>,
  ): Promise<T> => {
    const [file, { scan }] = [tabs.fileIn(pane), searchIn(pane)]
    const wildcards = parseWildcardReplacement(text)
    const run = (bytes: Slice): Promise<T> =>
      scan.use((view) => replace(file, view, { bytes, kept: wildcards?.kept ?? [] }))
    return wildcards
      ? run(sliceOfBytes(wildcards.bytes))
      : inputs.withBytes(text, file.display.inputCodec, run)
  }

  return {
    attachments,
    calls: {
      limitSearch({ pane, range }): void {
        const { document, name } = tabs.fileIn(pane)
        if (range) checkRange(range, document.content.length, name)
        searchIn(pane).limit = range
        onChange()
      },
      async search({ pane, query }): Promise<true> {
        const search = searchIn(pane)
        const { inputCodec } = tabs.fileIn(pane).display
        if (search.isFor(query)) return true
        const pattern = await inputs.loadPattern(query.pattern, inputCodec, query.ignoresCase)
        // Another call may have started it meanwhile, and be using it.
        if (!search.isFor(query)) search.start(query, pattern)
        return true
      },
      stopSearches: () => tabs.files.forEach((file) => attachments.peek(file)?.close()),

      nextHit: ({ pane, from, direction }) =>
        searchIn(pane).scan.use(async ({ pass, base, task }) => {
          const { length } = pass.content
          const hit =
            (await pass.nearest(clamp(from - base, 0, length), direction, task)) ??
            (await pass.nearest(direction > 0 ? 0 : length, direction, task))
          return hit ? shifted(hit, base) : null
        }),
      readHits: ({ pane, rows }) =>
        searchIn(pane).scan.read(async ({ pass, base, content, task }) => {
          const { inputCodec } = tabs.fileIn(pane).display
          const hits = await pass.numbered(rows, task)
          return Promise.all(
            hits.map((hit, index) => readHit(content, inputCodec, shifted(hit, base), rows.start + index)),
          )
        }),
      rowOfHit: ({ pane, offset }) =>
        searchIn(pane).scan.read(({ pass, base, task }) => pass.numberAt(offset - base, task)),
      mapHits: ({ pane, buckets }) =>
        searchIn(pane).scan.read(({ pass, base, task }) => {
          const tab = tabs.get(pane.tab)
          const { cells } = tab.state
          const borders = Array.from(
            { length: buckets + 1 },
            (_, bucket) => tab.offsetAt(pane.side, Math.floor((bucket / buckets) * cells)) - base,
          )
          return pass.map(borders, task)
        }),

      replaceHit: ({ pane, range, replacement }) =>
        withReplacement(pane, replacement, (file, view, bytes) => replaceHit(file, view, range, bytes)),
      async replaceAll({ pane, replacement }): Promise<void> {
        const count = await withReplacement(pane, replacement, (file, view, bytes) =>
          replaceAll(jobs, file, view, bytes),
        )
        messages.tell(`Replaced ${formatCount(count, 'hit')}.`)
      },
      findBetween({ pane, markers }): Promise<Range> {
        const file = tabs.fileIn(pane)
        return jobs.run(`Searching ${file.name}`, {}, (task) =>
          explainFailure(`search ${file.name}`, () => rangeBetween(inputs, file, markers, task)),
        )
      },
    },
  }
}

async function readHit(content: Slice, codec: Codec, range: Range, number: number): Promise<Hit> {
  const lead = { start: Math.max(0, range.start - ROW_BYTES.textLead * codec.unitBytes), end: range.start }
  const [characters, before, onward] = await Promise.all([
    readCharactersIn(content, codec, lead),
    readRange(content, { start: range.start - ROW_BYTES.before, end: range.start }),
    readRange(content, rangeAt(range.start, ROW_BYTES.onward)),
  ])
  const textLead = range.start - (characters.find(({ start }) => start >= lead.start) ?? range).start
  return { number, range, before, textLead, onward }
}
