import { readRange } from '#engine/core/document/read-range'
import { explainFailure } from '#engine/core/file/errors'
import { WorkerSession } from '#engine/core/jobs/worker-session'
import type { ChangeExplorer } from '#engine/features/changes/details/explorer'
import { exploreChangesJob } from '#engine/features/changes/jobs'
import type { ChangeDetail, DetailRow } from '#shared/contracts/changes'
import {
  type DetailView,
  formatWhere,
  type ListedChange,
  rangeOfChange,
  rangesOfChange,
} from '#shared/features/changes'
import { onEachSide, type Side, SIDES } from '#shared/protocol/pane'
import { contains, lengthOf, rangeAt } from '#shared/range'
import { formatOffset } from '#shared/text/format'
import { SessionSlot } from '../../core/services/session-slot'
import type { ComparisonTab } from '../compare'
import type { FoundChanges } from './found-changes'
import { pairLines } from './pair-lines'

/** Reads what only a worker can tell about some changes: instructions, fields and the names of addresses. */
export class DetailReader {
  readonly #sessions = new SessionSlot<ChangeExplorer>()

  async readDetail(
    tab: ComparisonTab,
    found: FoundChanges,
    id: number,
    wanted: DetailView | undefined,
  ): Promise<ChangeDetail> {
    const { alignment } = tab.snapshot
    const change = found.at(id)
    const about = {
      id,
      title: titleOf(tab, change),
      where: change.where,
      isIgnored: change.isIgnored ?? false,
    }
    if (change.kind === 'metadata')
      return {
        ...about,
        hasBytes: false,
        views: ['fields'],
        view: 'fields',
        rows: [metadataRow(change)],
        isCut: false,
      }

    const ranges = rangesOfChange(change)
    const { sides, views, view } = await this.#ask(tab, found, (explorer) =>
      explorer.listLines(change, wanted),
    )
    const rows = await Promise.all(
      pairLines(alignment, sides).map(async (lines): Promise<DetailRow> => {
        const isInChange = SIDES.some((side) => {
          const [line, range] = [lines[side], ranges[side]]
          return line && line.start < range.end && range.start < line.end
        })
        const differs = isInChange && lines[0]?.text !== lines[1]?.text
        return { lines, isChanged: differs && !(await haveOnlyShifted(tab, found, lines)) }
      }),
    )
    const isCut = SIDES.some((side) => (sides[side].at(-1)?.end ?? Infinity) < ranges[side].end)
    return { ...about, hasBytes: true, views, view, rows, isCut }
  }

  async describeShiftedAddress(
    tab: ComparisonTab,
    found: FoundChanges,
    side: Side,
    offset: number,
  ): Promise<[string, string] | undefined> {
    const [address] = found.shiftedAddressesIn(side, rangeAt(offset, 1))
    return address && this.#ask(tab, found, (explorer) => explorer.describeTargets(address.targets))
  }

  close(): void {
    this.#sessions.close()
  }

  #ask<Answer>(
    { files }: ComparisonTab,
    found: FoundChanges,
    question: (explorer: WorkerSession<ChangeExplorer>['api']) => Promise<Answer>,
  ): Promise<Answer> {
    const key = [
      found.id,
      ...files.flatMap(({ document, display }) => [document.version, display.state.encoding.version]),
    ].join()
    const open = (): WorkerSession<ChangeExplorer> =>
      WorkerSession.open(
        exploreChangesJob,
        files.map(({ document }) => document.content),
        {
          readings: found.list.readings,
          template: found.template,
          bases: onEachSide((side) => files[side].base),
          encodings: onEachSide((side) => files[side].display.inputEncoding),
        },
      )
    return explainFailure('show the change', () => this.#sessions.ask(key, open, question))
  }
}

/** Whether two lines have the same bytes, but for shifted addresses. A jump that has moved reads differently even so. */
async function haveOnlyShifted(
  { files }: ComparisonTab,
  found: FoundChanges,
  [left, right]: DetailRow['lines'],
): Promise<boolean> {
  if (!left || !right || lengthOf(left) !== lengthOf(right)) return false
  const addresses = found.shiftedAddressesIn(0, left)
  const [a, b] = await Promise.all([
    readRange(files[0].document.content, left),
    readRange(files[1].document.content, right),
  ])
  return a.every(
    (byte, index) =>
      byte === b[index] || addresses.some(({ ranges }) => contains(ranges[0], left.start + index)),
  )
}

function titleOf({ files }: ComparisonTab, change: ListedChange): string {
  if (change.kind === 'metadata') return formatWhere(change)
  const side = change.bLength > 0 ? 1 : 0
  const address = formatOffset(files[side].base + rangeOfChange(change, side).start)
  return change.where.length > 0 ? `${formatWhere(change)} at ${address}` : address
}

function metadataRow(change: ListedChange): DetailRow {
  const texts = [change.before, change.after]
  const lines = onEachSide((side) => ({
    ...rangeAt(0, 0),
    label: formatWhere(change),
    text: texts[side] ?? '',
  }))
  return { lines, isChanged: true }
}
