import type { WorkspaceState } from '#shared/state'
import { Clipboard } from './clipboard'
import type { Host } from './host'
import { Jobs } from './jobs'
import { Messages } from './messages'
import { Preferences } from './preferences'
import { Tabs } from './tabs'

/** All that is open in one window. It outlives the page that shows it. */
export class Workspace {
  readonly host: Host
  readonly messages: Messages
  readonly jobs: Jobs
  readonly preferences: Preferences
  readonly tabs: Tabs
  readonly clipboard: Clipboard
  readonly #listeners = new Set<(state: WorkspaceState) => void>()
  #pending: NodeJS.Immediate | undefined

  constructor(host: Host) {
    const onChange = (): void => {
      this.#pending ??= setImmediate(() => this.publish())
    }
    this.host = host
    this.messages = new Messages(onChange)
    this.jobs = new Jobs(onChange)
    this.preferences = new Preferences(this.messages, onChange)
    this.tabs = new Tabs({ jobs: this.jobs, messages: this.messages, onChange })
    this.clipboard = new Clipboard(host, this.messages)
  }

  get state(): WorkspaceState {
    const { settings, recent } = this.preferences
    return { ...this.tabs.state, ...this.messages.state, jobs: this.jobs.state, settings, recent }
  }

  listen(listener: (state: WorkspaceState) => void): () => void {
    this.#listeners.add(listener)
    return () => this.#listeners.delete(listener)
  }

  /** Sends the state now, if it has changed. Otherwise changes are gathered until the next turn of the loop. */
  publish(): void {
    if (!this.#pending) return
    clearImmediate(this.#pending)
    this.#pending = undefined
    const { state } = this
    for (const listener of this.#listeners) listener(state)
  }
}
