import type { TabDescription } from './unloaded-tab'

const MAX_CLOSED_TABS = 20

interface ClosedTab extends TabDescription {
  /** Its place among the tabs. */
  readonly index: number
}

/** The tabs that the user has closed, and that can be opened again since all their documents are files. */
export class ClosedTabs {
  #tabs: ClosedTab[] = []

  get isEmpty(): boolean {
    return this.#tabs.length === 0
  }

  add(tab: ClosedTab): void {
    this.#tabs = [...this.#tabs, tab].slice(-MAX_CLOSED_TABS)
  }

  takeLatest(): ClosedTab | undefined {
    return this.#tabs.pop()
  }
}
