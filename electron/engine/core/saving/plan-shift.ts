import { clamp, firstIndex, overlap, type Range, rangeAt, totalLengthOf } from '#shared/range'
import { formatNumber } from '#shared/text/format'
import { OperationError } from '../file/errors'
import {
  destinationOf,
  lengthOfMoves,
  type Move,
  moveOfPart,
  type ShiftPlan,
  sourceOf,
  writtenRangesOf,
} from '../file/shift-plan'
import type { Source } from '../file/source'
import { dataRangesOf } from '../jobs/file-holes'
import { loadSystem } from '../system/load-system'
import type { OrderedEdits } from './ordered-edits'

/** Two of these are in the journal. A larger window saves few syncs, and takes more of a disk that is already full. */
const WINDOW_BYTES = 16 * 2 ** 20
/** The journal lists each stretch of data that moves. */
const MAX_DATA_RANGES = 200_000
/** A file with less than this in holes is taken to have none, where they cannot be found. */
const MAX_UNSEEN_HOLE_BYTES = 2 ** 20

export interface PlannedShift {
  readonly plan: ShiftPlan
  /** The data that stays where it is. */
  readonly unmoved: readonly Range[]
  /** How much is written where the file has no blocks yet. */
  readonly neededBytes: number
}

export async function planShift(
  { survivors, added }: OrderedEdits,
  origin: Source,
  newSize: number,
  maxWindowBytes = WINDOW_BYTES,
): Promise<PlannedShift> {
  const data = await listDataRanges(origin)
  const holes = [
    { start: 0, end: data[0]?.start ?? origin.size },
    ...data.map(({ end }, index) => ({ start: end, end: data[index + 1]?.start ?? origin.size })),
  ]
  const moving = survivors.filter(({ from, to }) => from !== to)
  const partsOfMove =
    (ranges: readonly Range[]) =>
    (move: Move): Move[] =>
      partsWithin(ranges, sourceOf(move)).map((part) => moveOfPart(move, part))

  const moves = moving.flatMap(partsOfMove(data))
  const zeroed = moving.flatMap(partsOfMove(holes)).flatMap((move) => partsWithin(data, destinationOf(move)))
  const windowBytes = clamp(lengthOfMoves(moves), Math.min(maxWindowBytes, 2 ** 16), maxWindowBytes)
  const plan = { oldSize: origin.size, newSize, windowBytes, moves, zeroed, added: [...added] }
  const unallocated = [...holes, { start: origin.size, end: Infinity }]
  return {
    plan,
    unmoved: survivors
      .filter(({ from, to }) => from === to)
      .flatMap((move) => partsWithin(data, sourceOf(move))),
    neededBytes: totalLengthOf(writtenRangesOf(plan).flatMap((range) => partsWithin(unallocated, range))),
  }
}

/** The parts of a file that are not holes, in order. */
async function listDataRanges(origin: Source): Promise<Range[]> {
  const { size, holes } = origin
  const system = await loadSystem()
  if (!system && holes > MAX_UNSEEN_HOLE_BYTES)
    throw new OperationError('its holes cannot be found here, so moving its bytes would fill them')
  if (!system) return [{ start: 0, end: size }]
  const ranges: Range[] = []
  for (const range of dataRangesOf(system, origin, rangeAt(0, size)))
    if (ranges.push(range) > MAX_DATA_RANGES)
      throw new OperationError(
        `it has more than ${formatNumber(MAX_DATA_RANGES)} holes, which is too many to move`,
      )
  return ranges
}

/** What some ranges, which are in order, have of another. */
function partsWithin(ranges: readonly Range[], outer: Range): Range[] {
  const first = firstIndex(ranges.length, (index) => ranges[index]!.end > outer.start)
  const end = firstIndex(ranges.length, (index) => ranges[index]!.start >= outer.end)
  return ranges.slice(first, end).flatMap((range) => overlap(range, outer) ?? [])
}
