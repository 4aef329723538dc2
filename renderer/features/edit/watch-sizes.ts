import { SIDES } from '#shared/protocol/pane'
import type { WorkspaceState } from '#shared/protocol/state'
import { useTyping } from '../../core/grid/typing'
import { activeTabOf } from '../../core/store/workspace'
import { editApi } from './api'

/** In overwrite mode, reports each new edit that changes the size of a file. A new file is there to grow. */
export function reportResizes(state: WorkspaceState, before: WorkspaceState): void {
  const tab = activeTabOf(state)
  const earlier = before.tabs.find(({ id }) => id === tab?.id)
  if (!tab || !earlier || useTyping.getState().isInsert) return

  for (const side of SIDES) {
    const document = tab.documents[side]
    const old = earlier.documents.find(({ id }) => id === document?.id)
    if (!document || !old || (document.path === undefined && !document.hasAddresses)) continue
    if (document.size !== old.size && document.undoOrder > old.undoOrder && document.isModified)
      void editApi.announceResize({ pane: { tab: tab.id, side }, sizeBefore: old.size })
  }
}
