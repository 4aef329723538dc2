// A split tab has two views. The one with the keyboard is always the tab's `View`, so no command needs to know of the
// split. The other waits in `otherView`, and the two change places when the user goes to it.

import type { TabState } from '#shared/protocol/state'
import { clampTop } from '../ui/scrolling'
import { cellOf, positionIn, scrollToRow } from './navigation'
import { cursorOf } from './selection'
import { changeView, type Focus, viewOf } from './view'
import { scrollOf, useViewport, type Viewport } from './viewport'

export async function toggleSplit({ tab, pane, selection }: Focus): Promise<void> {
  if (viewOf(tab.id).otherView) return changeView(tab.id, { otherView: undefined })
  const { columns, rows } = useViewport.getState()
  const { top } = scrollOf(tab, viewOf(tab.id).top)
  const cursorRow = Math.floor((await cellOf(pane, cursorOf(selection))) / columns)
  // Each view gets less than half the rows. A cursor that is in view must stay so.
  const keptRows = Math.floor(rows / 2) - 2
  if (cursorRow >= top + keptRows && cursorRow < top + rows)
    scrollToRow(tab.id, Math.max(0, cursorRow - Math.floor(Math.max(0, keptRows) / 2)))
  changeView(tab.id, { otherView: { ...positionIn(tab.id), isAbove: false } })
}

export function goToOtherView(tab: number): void {
  const { otherView } = viewOf(tab)
  if (!otherView) return
  const { isAbove, ...position } = otherView
  changeView(tab, { ...position, otherView: { ...positionIn(tab), isAbove: !isAbove } })
}

export function scrollOtherView(tab: TabState, viewport: Viewport, rows: number): void {
  const { otherView } = viewOf(tab.id)
  if (!otherView) return
  const scroll = scrollOf(tab, otherView.top, viewport)
  const top = clampTop({ ...scroll, top: scroll.top + rows }) * viewport.columns
  changeView(tab.id, { otherView: { ...otherView, top } })
}
