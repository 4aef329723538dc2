import type { WorkspaceState } from '#shared/protocol/state'
import { api } from '../bridge/connection'
import { useWorkspace } from '../store/workspace'
import { positionIn, select } from './navigation'
import { cursorAt } from './selection'
import { changeView, type Focus, focusIn, useViews, viewOf } from './view'

const REPORT_MS = 300

/** The tabs whose position this page has already taken from the workspace, or sent to it. */
const known = new Set<number>()

/** Starts each tab where the workspace remembers it, tells the workspace where it goes, and follows growing files. */
export function syncViewPositions(): void {
  adoptPositions(useWorkspace.getState())
  useWorkspace.subscribe((state, before) => {
    adoptPositions(state)
    followEnds(state, before)
  })

  let reported = useViews.getState()
  const report = (): void => {
    const views = useViews.getState()
    for (const { id } of useWorkspace.getState().tabs) {
      if (views[id] === reported[id]) continue
      known.add(id)
      reportPosition(id)
    }
    reported = views
  }
  setInterval(report, REPORT_MS)
  addEventListener('pagehide', report)
}

/** Positions are reported a few times a second. Call this where the latest one matters. */
export function reportPosition(tab: number): void {
  void api.storeViewPosition({ tab, position: { ...positionIn(tab), otherView: viewOf(tab).otherView } })
}

export function toggleFollowing(focus: Focus): Promise<void> | undefined {
  const isFollowing = !viewOf(focus.tab.id).isFollowing
  changeView(focus.tab.id, { isFollowing })
  return isFollowing ? goToEnd(focus) : undefined
}

function adoptPositions({ tabs, viewPositions }: WorkspaceState): void {
  for (const { id } of tabs) {
    const position = viewPositions[id]
    if (position && !known.has(id)) changeView(id, position)
    if (position) known.add(id)
  }
}

function followEnds({ tabs, activeTab }: WorkspaceState, before: WorkspaceState): void {
  const tab = tabs.find(({ id }) => id === activeTab)
  if (!tab || !viewOf(tab.id).isFollowing) return
  const focus = focusIn(tab)
  const sizeBefore = before.tabs.find(({ id }) => id === before.activeTab && id === tab.id)?.documents[
    focus.pane.side
  ]?.size
  if (focus.document.size !== sizeBefore && !focus.document.isModified) void goToEnd(focus)
}

function goToEnd({ pane, document }: Focus): Promise<void> {
  return select(pane, cursorAt(document.size))
}
