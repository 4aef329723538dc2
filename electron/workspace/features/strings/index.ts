import { readRange } from '#engine/core/document/read-range'
import type { Slice } from '#engine/core/document/slice'
import { Search } from '#engine/features/search/search'
import { decodeString } from '#engine/features/search/strings'
import type { Pattern } from '#shared/bytes/pattern'
import type { stringsContract } from '#shared/contracts/strings'
import {
  encodingLabelOf,
  ENCODINGS,
  type FoundString,
  listsUsualEncodings,
  stringsQueryKey,
} from '#shared/features/strings'
import type { Pane } from '#shared/protocol/pane'
import { lengthOf, type Range, rangeAt } from '#shared/range'
import { decodeStart } from '#shared/text/encodings/codec'
import { codecOf } from '#shared/text/encodings/encoding'
import { Attachments } from '../../core/documents/attachments'
import type { ActiveFeature, Services } from '../../core/feature'
import { ScanSlot } from '../../core/scans/scan-slot'

const PREVIEW_BYTES = 256

export function activate({
  jobs,
  messages,
  onChange,
  tabs,
}: Services): ActiveFeature<typeof stringsContract> {
  const attachments = new Attachments((file) => new ScanSlot<Search>(file, { jobs, messages, onChange }))
  const slotIn = (pane: Pane): ScanSlot<Search> => attachments.of(tabs.fileIn(pane))

  return {
    attachments,
    calls: {
      findStrings({ pane, query }): void {
        const { encoding } = tabs.fileIn(pane).display
        const pattern = {
          kind: 'strings',
          ...query,
          ...(!listsUsualEncodings(encoding) && { encoding }),
        } as const
        slotIn(pane).start({
          title: 'Finding strings in',
          action: 'search',
          query: stringsQueryKey(query),
          createPass: (content) => new Search(content, pattern),
        })
      },
      stopFindingStrings: () => tabs.files.forEach((file) => attachments.peek(file)?.close()),
      readStrings: ({ pane, rows }) =>
        slotIn(pane).scan.read(async ({ pass, content, task }) => {
          const hits = await pass.numbered(rows, task)
          return Promise.all(
            hits.map(({ start, end, tag = 0 }) => readString(content, { start, end }, pass.pattern, tag)),
          )
        }),
      rowOfString: ({ pane, offset }) =>
        slotIn(pane).scan.read(({ pass, task }) => pass.numberAt(offset, task)),
    },
  }
}

async function readString(content: Slice, range: Range, pattern: Pattern, tag: number): Promise<FoundString> {
  const readStart = (length: number): Promise<Uint8Array> =>
    readRange(content, rangeAt(range.start, Math.min(lengthOf(range), length)))
  if (pattern.kind === 'strings' && pattern.encoding) {
    const codec = codecOf(pattern.encoding)
    const { text } = decodeStart(codec, await readStart(PREVIEW_BYTES + codec.maxBytes), PREVIEW_BYTES)
    return { range, encoding: encodingLabelOf(pattern.encoding), text }
  }
  const encoding = ENCODINGS[tag]!
  return { range, encoding, text: decodeString(Buffer.from(await readStart(PREVIEW_BYTES)), encoding) }
}
