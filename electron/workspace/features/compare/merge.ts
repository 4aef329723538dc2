import type { Edit } from '#engine/core/document/document'
import { copyOf, gapOf, rangesOf, type Slice, splice, subslice } from '#engine/core/document/slice'
import type { Alignment } from '#engine/features/diff/alignment'
import { UserError } from '#shared/errors'
import type { RangePair } from '#shared/features/diff'
import { otherSide, type Side, SIDES } from '#shared/protocol/pane'
import { chunksOf, lengthOf, type Range, rangeAt, shifted, subtractRanges } from '#shared/range'
import type { ComparisonTab } from './comparison-tab'
import { cellsOfRanges, rangesInCells } from './layout'

/** Whatever follows a document hears of each edit. Past this many, neighbouring differences are copied as one. */
const MAX_EDITS = 1000

/** Copies a range of the other side over a range of `side`, as one undo step. `exceptions` are parts of them to leave. */
export function mergeRanges(
  tab: ComparisonTab,
  side: Side,
  ranges: RangePair,
  exceptions: readonly RangePair[],
): void {
  const { files, mode } = tab
  const bytesOn = (own: Side): Slice => subslice(files[own].document.content, ranges[own])
  const addressOn = (own: Side): number => files[own].base + ranges[own].start
  const { document, name } = files[side]
  if (document.keepsAddresses && SIDES.every((own) => rangesOf(bytesOn(own), 'data').length === 0))
    throw new UserError(
      'Only the length of a gap differs here. Nothing was copied, since the bytes past a gap keep their addresses.',
    )

  const range = ranges[side]
  const theirs = bytesOn(otherSide(side))
  // When images are compared by address, the bytes that one has before the other begins face nothing that could be
  // edited.
  const isOutside = tab.snapshot.areImages && mode === 'same-offset' && addressOn(0) !== addressOn(1)
  if (isOutside && theirs.length > 0)
    throw new UserError(`Those addresses lie outside ${name}, so nothing was copied.`)
  const inserted = exceptions.reduce(
    (copy, kept) =>
      splice(
        copy,
        shifted(kept[otherSide(side)], -ranges[otherSide(side)].start),
        subslice(document.content, kept[side]),
      ),
    copyOf(theirs),
  )
  document.edit({ range, inserted: isOutside ? gapOf(lengthOf(range)) : inserted })
}

/** Makes `side` equal to the other, but for what is ignored, as one undo step. Returns whether anything was ignored. */
export function mergeAll(tab: ComparisonTab, side: Side): boolean {
  const { files, mode, state } = tab
  const { areImages } = tab.snapshot
  const { document } = files[side]
  if (state.status !== 'ready') throw new UserError('The comparison has not finished, so nothing was copied.')
  if (areImages && mode === 'same-offset' && files[0].base !== files[1].base)
    throw new UserError('The images start at different addresses, so nothing was copied.')

  const { alignment } = tab.plainLayout
  const ignored = (tab.refiner?.ignoredRanges() ?? []).map((ranges) => cellsOfRanges(alignment, ranges))
  const source = files[otherSide(side)].document.content
  // From the last to the first, so that no edit moves the bytes of the next.
  const edits = subtractRanges(differingCells(alignment), ignored)
    .map((cells) => rangesInCells(alignment, cells))
    .map((ranges): Edit => ({
      range: ranges[side],
      inserted: copyOf(subslice(source, ranges[otherSide(side)])),
    }))
    .toReversed()
  if (edits.length === 0) throw new UserError('All that differs is ignored, so nothing was copied.')

  if (document.keepsAddresses) {
    // Each edit of an image would resize the gap after it, though the gaps are being copied too.
    const inserted = edits.reduce(
      (content, edit) => splice(content, edit.range, edit.inserted),
      document.content,
    )
    document.edit({ range: rangeAt(0, document.content.length), inserted })
  } else document.edit(...edits)
  return ignored.length > 0
}

function differingCells(alignment: Alignment): Range[] {
  const groups = chunksOf(rangeAt(0, alignment.count), Math.ceil(alignment.count / MAX_EDITS))
  return Array.from(groups, ({ start, end }) => ({
    start: alignment.cellsOf(start).start,
    end: alignment.cellsOf(end - 1).end,
  }))
}
