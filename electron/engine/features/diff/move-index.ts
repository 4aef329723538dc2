import type { Side } from '#shared/protocol/pane'
import { firstIndex, lengthOf, overlap, type Range, rangeAt } from '#shared/range'
import type { Change } from '../../core/document/change'
import type { Box } from './file-pair'
import type { Move } from './moves'

/** A move as one side sees it. */
export interface MoveEnd extends Range {
  /** Where its bytes start on the other side. */
  readonly other: number
}

/** Moves, to be looked up from either side. */
export class MoveIndex {
  /** How many bytes have moved. */
  readonly total: number
  readonly all: readonly Move[]
  readonly #ends: readonly [MoveEnd[], MoveEnd[]]

  constructor(moves: readonly Move[] = []) {
    const endsOn = (side: Side): MoveEnd[] =>
      moves.map((move) => endOf(move, side)).toSorted((x, y) => x.start - y.start)
    this.total = moves.reduce((sum, move) => sum + move.length, 0)
    this.all = moves
    this.#ends = [endsOn(0), endsOn(1)]
  }

  /** The moves that have any byte in a range of one side. */
  within(side: Side, range: Range): MoveEnd[] {
    const ends = this.#ends[side]
    return ends.slice(
      firstIndex(ends.length, (index) => ends[index]!.end > range.start),
      firstIndex(ends.length, (index) => ends[index]!.start >= range.end),
    )
  }

  /** The move that makes up nearly all of a difference's longer side, if there is one. */
  mainMoveOf({ a, b }: Box): { readonly side: Side; readonly move: MoveEnd } | undefined {
    const [side, range] = lengthOf(a) > lengthOf(b) ? ([0, a] as const) : ([1, b] as const)
    const [move] = this.within(side, rangeAt(range.start + Math.floor(lengthOf(range) / 2), 1))
    return move && lengthOf(move) >= 0.9 * lengthOf(range) ? { side, move } : undefined
  }

  mirrored(): MoveIndex {
    return new MoveIndex(
      this.all.map(({ aOffset, bOffset, length }) => ({ aOffset: bOffset, bOffset: aOffset, length })),
    )
  }

  /** The moves after a change: those that it touches are dropped, and later ones are shifted. */
  after(side: Side, { offset, removed, inserted }: Change): MoveIndex {
    const key = side === 0 ? 'aOffset' : 'bOffset'
    const touched = rangeAt(offset, Math.max(1, removed.length))
    const untouched = this.all.filter((move) => !overlap(endOf(move, side), touched))
    return new MoveIndex(
      untouched.map((move) =>
        move[key] < offset ? move : { ...move, [key]: move[key] + inserted.length - removed.length },
      ),
    )
  }
}

function endOf({ aOffset, bOffset, length }: Move, side: Side): MoveEnd {
  return side === 0
    ? { ...rangeAt(aOffset, length), other: bOffset }
    : { ...rangeAt(bOffset, length), other: aOffset }
}
