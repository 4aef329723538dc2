import { useCallback, useMemo } from 'react'
import type { TabState } from '#shared/protocol/state'
import { lengthOf, rangeAt } from '#shared/range'
import { api } from '../bridge/connection'
import { useLatestResult } from '../ui/use-latest-result'
import { type Cells, type Mark, NO_BYTE } from './cells'
import { focusIn, type ShownView } from './view'

/** A longer selection is seldom repeated on one screen, and is not looked for. */
const MAX_SELECTED_BYTES = 256

/** Marks the bytes that equal the selection of the tab's active pane, wherever they are in a window of cells. */
export function useEqualBytes(tab: TabState, view: ShownView, cells: Cells): readonly Mark[] {
  const { pane, range, document } = focusIn(tab, view)
  const { start, end } = lengthOf(range) <= MAX_SELECTED_BYTES && lengthOf(range) > 0 ? range : rangeAt(0, 0)
  const { tab: id, side } = pane
  const key = `${side} ${start} ${end} ${document.version}`
  const selected = useLatestResult(
    useCallback(
      async () =>
        end > start
          ? { key, bytes: await api.readBytes({ pane: { tab: id, side }, range: { start, end } }) }
          : undefined,
      [id, side, start, end, key],
    ),
  )
  const bytes = selected?.key === key ? selected.bytes : undefined
  return useMemo(() => (bytes ? marksOfEqualBytes(cells, bytes) : []), [cells, bytes])
}

/** A hit may reach over a gap, but not over a fold. Hits that touch are one mark. */
export function marksOfEqualBytes({ range, values, offsets }: Cells, wanted: Uint8Array): Mark[] {
  const isGap = (index: number): boolean => values[index] === NO_BYTE && offsets[index + 1] === offsets[index]
  const marks: Mark[] = []
  for (let first = 0; first < values.length; first++) {
    let [index, matched] = [first, 0]
    while (matched < wanted.length && index < values.length) {
      if (values[index] === wanted[matched]) matched++
      else if (matched === 0 || !isGap(index)) break
      index++
    }
    if (matched < wanted.length) continue
    const start = (marks.at(-1)?.end ?? -1) >= range.start + first ? marks.pop()!.start : range.start + first
    marks.push({ start, end: range.start + index, style: 'tint-equal' })
  }
  return marks
}
