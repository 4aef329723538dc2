import { create } from 'zustand'
import { DEFAULT_SETTINGS, type Settings } from '#shared/protocol/settings'
import type { TabState, WorkspaceState } from '#shared/protocol/state'
import { api, onPageEvent } from '../bridge/connection'

/** A copy of the workspace's state. Only the workspace changes it. */
export const useWorkspace = create<WorkspaceState>(() => ({
  tabs: [],
  activeTab: undefined,
  canReopenTab: false,
  viewPositions: {},
  documentStates: {},
  sharedStates: {},
  jobs: [],
  notices: [],
  question: undefined,
  settings: DEFAULT_SETTINGS,
  recent: [],
}))

export function activeTabOf({ tabs, activeTab }: WorkspaceState): TabState | undefined {
  return tabs.find((tab) => tab.id === activeTab)
}

export function tabById(id: number): TabState | undefined {
  return useWorkspace.getState().tabs.find((tab) => tab.id === id)
}

export function useSettings(): Settings {
  return useWorkspace((state) => state.settings)
}

/** Resolves once the copy holds the workspace's state. From then on, it is kept up to date. */
export async function connectWorkspace(): Promise<void> {
  onPageEvent('update', receiveState)
  const state = await api.connect()
  if (state) receiveState(state)
}

/** Takes in a new state. Parts that are the same as before keep their identity, so their views do not render again. */
function receiveState(next: WorkspaceState): void {
  useWorkspace.setState(reuseEqualParts(useWorkspace.getState(), next), true)
}

/** Gives `after`, in which every part that equals the same part of `before` is replaced by that older object. */
function reuseEqualParts<Part>(before: unknown, after: Part): Part {
  if (typeof before !== 'object' || typeof after !== 'object' || !before || !after) return after
  const keys = Object.keys(after)
  for (const key of keys)
    Reflect.set(after, key, reuseEqualParts(Reflect.get(before, key), Reflect.get(after, key)))
  const isSame =
    keys.length === Object.keys(before).length &&
    keys.every((key) => Reflect.get(before, key) === Reflect.get(after, key))
  // oxlint-disable-next-line typescript/no-unsafe-type-assertion -- it is equal to `after` in every part
  return isSame ? (before as Part) : after
}
