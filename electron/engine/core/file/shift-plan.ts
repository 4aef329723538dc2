import * as v from 'valibot'
import { wholeNumber } from '#shared/protocol/schemas'
import { chunksOf, lengthOf, type Range, rangeAt } from '#shared/range'

const range = v.object({ start: wholeNumber, end: wholeNumber })
const moveSchema = v.object({ from: wholeNumber, to: wholeNumber, length: wholeNumber })

/** Some bytes of a file that go from one offset to another. */
export type Move = v.InferOutput<typeof moveSchema>

/** All that a shift will do. It is stored in the journal, and each list is in the order of the file. */
export const shiftPlanSchema = v.object({
  oldSize: wholeNumber,
  newSize: wholeNumber,
  /** The most bytes that one step moves. */
  windowBytes: v.pipe(wholeNumber, v.minValue(1)),
  /** The surviving bytes that move, less any holes. */
  moves: v.array(moveSchema),
  /** Where holes come to lie over what was data. */
  zeroed: v.array(range),
  /** Where new bytes go. The journal's body has them, end to end. */
  added: v.array(range),
})
export type ShiftPlan = v.InferOutput<typeof shiftPlanSchema>

/** The most bytes of the marker by which a file shows that it has not been truncated yet. */
export const MARKER_BYTES = 16

/** Moves that are all read before any is written. */
export type Step = readonly Move[]

export function sourceOf({ from, length }: Move): Range {
  return rangeAt(from, length)
}

export function destinationOf({ to, length }: Move): Range {
  return rangeAt(to, length)
}

export function lengthOfMoves(moves: readonly Move[]): number {
  return moves.reduce((sum, { length }) => sum + length, 0)
}

/** Every range that the shift writes to. */
export function writtenRangesOf({ moves, zeroed, added }: ShiftPlan): Range[] {
  return [...moves.map(destinationOf), ...zeroed, ...added]
}

/**
 * Orders the moves so that none overwrites bytes that a later one needs: those towards the start from first to last,
 * and those towards the end from last to first. The two kinds never meet, since surviving bytes keep their order.
 *
 * A journal names a step by its index, so this must always give the same steps for a stored plan.
 */
export function stepsOf({ moves, windowBytes }: ShiftPlan): Step[] {
  const windowsOf = (move: Move): Move[] =>
    Array.from(chunksOf(sourceOf(move), windowBytes), (part) => moveOfPart(move, part))
  const ordered = [
    ...moves.filter(({ from, to }) => to < from).flatMap(windowsOf),
    ...moves
      .filter(({ from, to }) => to > from)
      .flatMap(windowsOf)
      .toReversed(),
  ]
  const steps: Move[][] = []
  let room = 0
  for (const move of ordered) {
    if (move.length > room) {
      steps.push([])
      room = windowBytes
    }
    steps.at(-1)!.push(move)
    room -= move.length
  }
  return steps
}

/** What a move does to a part of its source. */
export function moveOfPart({ from, to }: Move, part: Range): Move {
  return { from: part.start, to: to + part.start - from, length: lengthOf(part) }
}
