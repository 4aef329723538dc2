/** The left pane and file A, or the right pane and file B. A tab of one file has only side 0. */
export type Side = 0 | 1

export const SIDES: readonly Side[] = [0, 1]

export const SIDE_NAMES = ['left', 'right'] as const

export function otherSide(side: Side): Side {
  return side === 0 ? 1 : 0
}

/** One side of one tab. Calls name a document by the pane that shows it. */
export interface Pane {
  readonly tab: number
  readonly side: Side
}

export function onEachSide<Value>(valueOn: (side: Side) => Value): [Value, Value] {
  return [valueOn(0), valueOn(1)]
}
