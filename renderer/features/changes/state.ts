import { changesContract, type ChangesState } from '#shared/contracts/changes'
import type { WorkspaceState } from '#shared/protocol/state'
import { sharedStateOf } from '../../core/store/feature-state'
import { useWorkspace } from '../../core/store/workspace'

export function changesOf(workspace: WorkspaceState, tab: number): ChangesState | undefined {
  return sharedStateOf(workspace, changesContract)?.[tab]
}

export function useChanges(tab: number): ChangesState | undefined {
  return useWorkspace((workspace) => changesOf(workspace, tab))
}
