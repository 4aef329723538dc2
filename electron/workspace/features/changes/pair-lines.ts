import type { Alignment } from '#engine/features/diff/alignment'
import type { DetailLine } from '#shared/contracts/changes'
import type { Side } from '#shared/protocol/pane'

type LinePair = readonly [DetailLine | undefined, DetailLine | undefined]

/** Lines that start in the same cell face each other. The lines between two such pairs are paired in their order. */
export function pairLines(
  alignment: Alignment,
  [left, right]: readonly [readonly DetailLine[], readonly DetailLine[]],
): LinePair[] {
  const cellOf = (side: Side, { start }: DetailLine): number => alignment.cellOf(side, start)
  const rightByCell = new Map(right.map((line, index) => [cellOf(1, line), index]))
  const pairs: LinePair[] = []
  let [leftDone, rightDone] = [0, 0]
  const pairUpTo = (leftEnd: number, rightEnd: number): void => {
    while (leftDone < leftEnd || rightDone < rightEnd)
      pairs.push([
        leftDone < leftEnd ? left[leftDone++] : undefined,
        rightDone < rightEnd ? right[rightDone++] : undefined,
      ])
  }

  left.forEach((line, index) => {
    const partner = rightByCell.get(cellOf(0, line))
    if (partner === undefined) return
    pairUpTo(index, partner)
    pairUpTo(index + 1, partner + 1)
  })
  pairUpTo(left.length, right.length)
  return pairs
}
