import { useCallback, useState } from 'react'
import { create } from 'zustand'
import type { ComparisonCursor, ComparisonTabState, Difference, Visit } from '#shared/contracts/compare'
import { onEachSide, otherSide } from '#shared/protocol/pane'
import type { TabState } from '#shared/protocol/state'
import { cursorOf } from '../../core/grid/selection'
import { focusIn, useView, type View, viewOf } from '../../core/grid/view'
import { useDebounced } from '../../core/ui/use-debounced'
import { useLatestResult } from '../../core/ui/use-latest-result'
import { compareApi } from './api'

interface RememberedVisit {
  readonly difference: Difference
  /** The visit holds for as long as the view has these. */
  readonly selections: View['selections']
}

/** The difference that each tab last stepped to. */
const useVisits = create<Partial<Record<number, RememberedVisit>>>(() => ({}))

export function markVisited(tab: number, difference: Difference): void {
  useVisits.setState({ [tab]: { difference, selections: viewOf(tab).selections } })
}

export function cursorIn(
  tab: TabState,
  view = viewOf(tab.id),
  remembered = useVisits.getState()[tab.id],
): ComparisonCursor {
  const { pane, selection } = focusIn(tab, view)
  const { selections } = view
  const visit: Visit | undefined =
    remembered?.selections === selections
      ? {
          index: remembered.difference.index,
          numbering: remembered.difference.numbering,
          offsets: onEachSide((side) => selections[side].head),
        }
      : undefined
  const isAtRest = !remembered && selections.every(({ head }) => head === 0)
  return { pane, offset: cursorOf(selection), visit, isAtRest }
}

/** The entry of the shown list that the cursor is in. */
export async function currentDifferenceIn(tab: TabState): Promise<Difference | undefined> {
  return (await compareApi.locate(cursorIn(tab)))?.current
}

export interface CursorLocation {
  /** The offset on the other side that faces the cursor. It is undefined until that is known. */
  readonly facing: number | undefined
  readonly current: Difference | undefined
}

export function useCursorLocation(tab: ComparisonTabState): CursorLocation {
  const view = useView(tab.id)
  const remembered = useVisits((visits) => visits[tab.id])
  // As text, so that scrolling, which changes the view but not the cursor, asks nothing.
  const key = JSON.stringify(cursorIn(tab, view, remembered))
  const settledKey = useDebounced(key)
  const latest = useLatestResult(
    useCallback(async () => {
      const location = await compareApi.locate(cursorIn(tab))
      return location && { ...location, key: settledKey }
    }, [tab, settledKey]),
  )

  const isVisit = remembered?.selections === view.selections
  const located = useStable(latest?.current)
  return {
    facing: latest?.key === key && !isVisit ? latest.offsets[otherSide(view.side)] : undefined,
    current: isVisit && remembered.difference.numbering === tab.numbering ? remembered.difference : located,
  }
}

/** Keeps the identity of a difference while it stays the same, so that moving within it draws nothing again. */
function useStable(difference: Difference | undefined): Difference | undefined {
  const [stable, setStable] = useState(difference)
  if (JSON.stringify(stable) === JSON.stringify(difference)) return stable
  setStable(difference)
  return difference
}
