// A split tab has two views. The one with the keyboard is always the tab's `View`, so no command needs to know of the
// split. The other waits in `otherView`, and the two change places when the user goes to it.

import type { TabState } from '#shared/protocol/state'
import { clampTop } from '../ui/scrolling'
import { positionIn } from './navigation'
import { changeView, viewOf } from './view'
import { scrollOf, type Viewport } from './viewport'

export function toggleSplit(tab: number): void {
  changeView(tab, { otherView: viewOf(tab).otherView ? undefined : { ...positionIn(tab), isAbove: false } })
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
