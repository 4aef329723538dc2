import type { DocumentSnapshot } from '#engine/core/document/document'
import { subslice } from '#engine/core/document/slice'
import { type Alignment, rangeOnSide } from '#engine/features/diff/alignment'
import { UNSETTLED } from '#engine/features/diff/hunks'
import { dataFacingGaps } from '#engine/features/diff/images'
import type { MoveIndex } from '#engine/features/diff/move-index'
import type { Pin } from '#engine/features/diff/pins'
import type { PaneCells, StyledRange } from '#shared/protocol/cells'
import { otherSide, type Side, SIDES } from '#shared/protocol/pane'
import { lengthOf, overlap, type Range, rangeAt, shifted } from '#shared/range'
import { readPane } from '../../core/tabs/read-pane'
import type { Folding, Stretch } from './folding'
import type { DifferenceList, Refinement } from './refinement'

/** Until a hunk is compared again, its bytes are paired as they lie. Past this many, that would mislead. */
const MAX_PROVISIONAL_BYTES = 4096

/** A comparison as it is at one moment. It never changes. */
export interface ComparisonSnapshot {
  /** As the grid shows them, which a refinement may have changed. */
  readonly alignment: Alignment
  readonly moves: MoveIndex
  readonly folding: Folding
  readonly refinement: Refinement | undefined
  readonly list: DifferenceList
  /** Changes whenever an entry of the list may have got another index. */
  readonly numbering: number
  readonly pins: readonly Pin[]
  /** Both sides are firmware images, so a gap differs from any byte. */
  readonly areImages: boolean
  readonly sides: readonly [DocumentSnapshot, DocumentSnapshot]
}

/** Whether a hunk is waiting to be compared, and is too large to say anything about what differs. */
export function isPlaceholder(
  { alignment, sides: [a, b] }: Pick<ComparisonSnapshot, 'alignment' | 'sides'>,
  index: number,
): boolean {
  const { aLength, bLength, changed } = alignment.hunk(index)
  const isEverything = aLength === a.content.length && bLength === b.content.length
  return changed === UNSETTLED && (isEverything || Math.min(aLength, bLength) > MAX_PROVISIONAL_BYTES)
}

/** `cells` are those on screen, which differ from the aligned ones where there are folds. */
export async function readShownPanes(compared: ComparisonSnapshot, cells: Range): Promise<PaneCells[]> {
  const parts = await Promise.all(
    compared.folding.stretchesIn(cells).map((stretch) => readStretch(compared, stretch)),
  )
  return SIDES.map((side) => {
    const panes = parts.map((part) => part[side]!)
    return {
      offset: panes[0]!.offset,
      bytes: new Uint8Array(Buffer.concat(panes.map((pane) => pane.bytes))),
      gaps: panes.flatMap((pane) => pane.gaps),
      marks: panes.flatMap((pane) => pane.marks),
    }
  })
}

async function readStretch(
  compared: ComparisonSnapshot,
  { shown, aligned, isFold }: Stretch,
): Promise<PaneCells[]> {
  if (isFold) {
    const gaps = [{ ...shown, folded: lengthOf(aligned) }]
    return SIDES.map((side) => ({
      offset: compared.alignment.offsetAt(side, aligned.start),
      bytes: new Uint8Array(),
      gaps,
      marks: [],
    }))
  }
  const place = (gap: Range): Range =>
    shifted(overlap(gap, aligned) ?? rangeAt(aligned.start, 0), shown.start - aligned.start)
  return (await readAlignedPanes(compared, aligned)).map((pane) => ({
    ...pane,
    gaps: pane.gaps.map(place).filter((gap) => lengthOf(gap) > 0),
  }))
}

async function readAlignedPanes(compared: ComparisonSnapshot, cells: Range): Promise<PaneCells[]> {
  const { alignment, sides } = compared
  const read = (side: Side): Promise<PaneCells> =>
    readPane(sides[side], {
      start: alignment.offsetAt(side, cells.start),
      end: alignment.offsetAt(side, cells.end),
    })
  const [a, b] = await Promise.all([read(0), read(1)])
  return [withDifferences(compared, cells, 0, a, b), withDifferences(compared, cells, 1, b, a)]
}

function withDifferences(
  compared: ComparisonSnapshot,
  cells: Range,
  side: Side,
  own: PaneCells,
  other: PaneCells,
): PaneCells {
  const { alignment, sides } = compared
  const gaps: Range[] = []
  const marks: StyledRange[] = []
  const indexes = alignment.hunksIn(cells)
  for (let index = indexes.start; index < indexes.end; index++) {
    const hunk = alignment.hunk(index)
    const [mine, theirs] = [rangeOnSide(hunk, side), rangeOnSide(hunk, otherSide(side))]
    const paired = rangeAt(mine.start, Math.min(hunk.aLength, hunk.bLength))
    const { start, end } = alignment.cellsOf(index)
    if (lengthOf(mine) < lengthOf(theirs)) gaps.push({ start: start + lengthOf(mine), end })
    if (isPlaceholder(compared, index)) continue

    for (const range of differingIn(paired, own, other, theirs.start - mine.start))
      marks.push({ ...range, style: 'changed' })
    if (compared.areImages) {
      const facing = dataFacingGaps(
        subslice(sides[side].content, paired),
        subslice(sides[otherSide(side)].content, theirs),
      )
      for (const range of facing) marks.push({ ...shifted(range, mine.start), style: 'changed' })
    }
    if (paired.end < mine.end)
      marks.push({ start: paired.end, end: mine.end, style: side === 0 ? 'removed' : 'added' })
  }
  const bytes = rangeAt(own.offset, own.bytes.length)
  for (const { start, end } of compared.moves.within(side, bytes)) marks.push({ start, end, style: 'moved' })
  const clip = (mark: StyledRange): StyledRange[] => {
    const part = overlap(mark, bytes)
    return part ? [{ ...part, style: mark.style }] : []
  }
  const differences = compared.refinement?.restyle(side, bytes, marks.flatMap(clip)) ?? marks
  const pins = compared.pins.map((pin) => ({ ...rangeAt(pin[side], 1), style: 'pinned' }))
  const clipped = [...differences, ...pins].flatMap(clip)
  return { ...own, gaps, marks: [...clipped, ...own.marks] }
}

/** A hunk may hold equal bytes too. Comparing those on screen again keeps the marks exact. */
function* differingIn(paired: Range, own: PaneCells, other: PaneCells, shift: number): Generator<Range> {
  const visible = overlap(shifted(paired, -own.offset), { start: 0, end: own.bytes.length })
  if (!visible) return
  const differs = (index: number): boolean =>
    own.bytes[index] !== other.bytes[index + own.offset + shift - other.offset]
  for (let start = visible.start; start < visible.end; start++) {
    let end = start
    while (end < visible.end && differs(end)) end++
    if (end > start) yield shifted({ start, end }, own.offset)
    start = end
  }
}
