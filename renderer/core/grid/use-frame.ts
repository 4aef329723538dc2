import { useCallback, useEffect, useMemo, useState } from 'react'
import type { TabState } from '#shared/protocol/state'
import { covers, lengthOf, type Range, rangeAt } from '#shared/range'
import { api } from '../bridge/connection'
import { useLatestResult } from '../ui/use-latest-result'
import { layOut } from './cells'
import { noteLandmark, scrollToLandmark } from './landmark'
import { type Frame, useShownFrame, type Viewport } from './viewport'

/**
 * Fetches the cells around the rows in view. Until they arrive the previous frame stays up, so the grid
 * never flashes blank, and never draws bytes under addresses that are not theirs.
 */
export function useFrame(
  tab: TabState,
  top: number,
  { columns, rows }: Viewport,
  isCurrent: boolean,
): Frame | undefined {
  // One more row shows in part.
  const visible = rangeAt(top * columns, (rows + 1) * columns)
  const { start, end } = windowAround(visible)
  const { id, version } = tab
  const encodings = tab.documents.map(({ encoding }) => encoding.version).join()
  const fetched = useLatestResult(
    useCallback(async () => {
      await scrollToLandmark(id)
      const window = await api.readCells({ tab: id, cells: { start, end } })
      // A reply from another version is of no use, and one for this version will follow.
      if (window?.version !== version) return undefined
      return { ...window, encodings, panes: window.panes.map((pane) => layOut(window.cells, pane)) }
    }, [id, version, encodings, start, end]),
  )

  const isFresh = fetched?.version === version && fetched.encodings === encodings
  const panes = isFresh && covers(fetched.cells, visible) ? fetched.panes : undefined
  const fresh = useMemo(() => panes && { tab, top, columns, rows, panes }, [tab, top, columns, rows, panes])
  const [shown, setShown] = useState(fresh)
  if (fresh && fresh !== shown) setShown(fresh)
  useEffect(() => {
    if (!isCurrent) return
    useShownFrame.setState(shown, true)
    if (shown) noteLandmark(shown)
  }, [shown, isCurrent])
  return shown
}

/** At least a screen either way, moving in steps of a screen, so that most scrolling fetches nothing. */
function windowAround(visible: Range): Range {
  const screen = lengthOf(visible)
  const index = Math.floor(visible.start / screen)
  return { start: Math.max(0, index - 1) * screen, end: (index + 3) * screen }
}
