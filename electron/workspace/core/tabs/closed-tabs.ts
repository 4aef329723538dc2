import type { ViewPosition } from '#shared/protocol/view-position'
import type { Tab } from './tab'

const MAX_CLOSED_TABS = 20

export interface ClosedTab {
  /** One for each side. */
  readonly paths: readonly string[]
  readonly areLocked: readonly boolean[]
  readonly mode: string | undefined
  readonly position: ViewPosition | undefined
  /** Its place among the tabs. */
  readonly index: number
}

/** The tabs that the user has closed, and that can be opened again since all their documents are files. */
export class ClosedTabs {
  #tabs: ClosedTab[] = []

  get isEmpty(): boolean {
    return this.#tabs.length === 0
  }

  add({ files, mode }: Tab, index: number, position: ViewPosition | undefined): void {
    const paths = files.flatMap((file) => file.backing.state.path ?? [])
    if (paths.length < files.length) return
    const areLocked = files.map((file) => file.isLocked)
    this.#tabs = [...this.#tabs, { paths, areLocked, mode, position, index }].slice(-MAX_CLOSED_TABS)
  }

  takeLatest(): ClosedTab | undefined {
    return this.#tabs.pop()
  }
}
