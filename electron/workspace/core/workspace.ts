import { logAndContinue } from '#engine/core/file/error-log'
import { lowerWorkerPriority } from '#engine/core/jobs/worker-pool'
import { coreContract } from '#shared/protocol/core-contract'
import type { WorkspaceState } from '#shared/protocol/state'
import { confirmClosingAll } from './closing'
import { coreCalls } from './core-calls'
import { DisplayChoices } from './display/display-choices'
import type { OpenDocument } from './documents/open-document'
import { atStartup, type Feature, type Services } from './feature'
import { FeatureHost } from './feature-host'
import { Inputs } from './inputs/inputs'
import { FileMemory } from './memory/file-memory'
import { LastTabs } from './memory/last-tabs'
import { rememberPositions } from './memory/positions'
import { type Launch, Opener } from './opening/opener'
import { Recovery } from './recovery/recovery'
import { restoreSessions } from './recovery/restore-sessions'
import { Outputs } from './saving/outputs'
import type { Host } from './services/host'
import { JobList } from './services/job-list'
import { Messages } from './services/messages'
import { Preferences } from './services/preferences'
import { Tabs } from './tabs/tabs'

/** How often edits are logged for recovery, and files are checked for changes. */
const POLL_MS = 500

/** All that is open in one window. It outlives the page that shows it. */
export class Workspace {
  readonly services: Services
  readonly features: FeatureHost
  readonly #lastTabs: LastTabs
  readonly #beingChecked = new Set<OpenDocument>()
  readonly #poller = setInterval(() => this.#poll(), POLL_MS).unref()
  readonly #listeners = new Set<(state: WorkspaceState) => void>()
  #pendingPublish: NodeJS.Immediate | undefined

  constructor(host: Host, features: readonly Feature[]) {
    lowerWorkerPriority()
    this.services = createServices(
      host,
      () => void (this.#pendingPublish ??= setImmediate(() => this.publish())),
    )
    this.#lastTabs = new LastTabs(this.services)
    const calls = coreCalls(this.services, {
      state: () => this.state,
      highlights: (...args) => this.features.highlights(...args),
    })
    this.features = new FeatureHost([atStartup(coreContract, () => ({ calls })), ...features], this.services)
  }

  get state(): WorkspaceState {
    const { tabs, messages, jobs, preferences } = this.services
    return {
      ...tabs.state,
      ...messages.state,
      documentStates: this.features.documentStates(tabs.files),
      sharedStates: this.features.sharedStates,
      jobs: jobs.state,
      settings: preferences.settings,
      recent: preferences.recent,
    }
  }

  /** Reads what is stored. Call this before anything is opened. */
  async load(): Promise<void> {
    await Promise.all([this.services.preferences.load(), this.services.memory.load()])
  }

  /** Brings back what a crash left, and opens the files that were asked for or, if there are none, the last tabs. */
  async start(launch: Launch): Promise<void> {
    await restoreSessions(this.services, launch.isAlone ? launch.paths : undefined)
    await this.#lastTabs.start(launch)
    void this.services.opener.openLaunched(launch)
  }

  listen(listener: (state: WorkspaceState) => void): () => void {
    this.#listeners.add(listener)
    return () => this.#listeners.delete(listener)
  }

  onLastTabClosed(listener: () => void): void {
    let hadTabs = false
    this.listen(({ tabs }) => {
      if (hadTabs && tabs.length === 0) listener()
      hadTabs = tabs.length > 0
    })
  }

  /** Sends the state now, if it has changed. Without this, changes are gathered until the event loop's next turn. */
  publish(): void {
    if (!this.#pendingPublish) return
    clearImmediate(this.#pendingPublish)
    this.#pendingPublish = undefined
    const { state } = this
    for (const listener of this.#listeners) listener(state)
  }

  /** Closes, after asking about unsaved edits. Throws Cancelled if the user would rather go on. */
  async confirmAndClose(): Promise<void> {
    await confirmClosingAll(this.services)
    await this.close()
  }

  /** Lets go of everything, unsaved edits included, and leaves nothing to recover. */
  async close(): Promise<void> {
    const { messages, jobs, memory, recovery, tabs, preferences } = this.services
    clearInterval(this.#poller)
    messages.declineAll()
    await jobs.cancelAll()
    await this.#lastTabs.store()
    await recovery.close()
    // Otherwise each tab that closed would activate the next, and so load it.
    tabs.activate(undefined)
    for (const tab of tabs.all) await tabs.close(tab)
    await Promise.all([preferences.flush(), memory.flush(), this.features.flush(), this.features.close()])
  }

  /** For a process that must end with no one to ask. Resolves to whether it left edits for the next start to restore. */
  async suspend(): Promise<boolean> {
    const { messages, jobs, memory, recovery, tabs, preferences } = this.services
    messages.declineAll()
    await jobs.cancelAll()
    const hasEdits = tabs.files.some((file) => file.document.isModified)
    await (hasEdits
      ? Promise.all([recovery.flush(), preferences.flush(), memory.flush(), this.features.flush()])
      : this.close())
    return hasEdits
  }

  #poll(): void {
    void this.services.recovery.flush()
    for (const file of this.services.tabs.files) {
      this.features.poll(file)
      if (this.#beingChecked.has(file)) continue
      this.#beingChecked.add(file)
      // A file that cannot be checked just now is checked again at the next poll.
      void file.diskQueue
        .run(() => file.backing.checkOnDisk?.())
        .catch(logAndContinue('check a file for changes'))
        .finally(() => this.#beingChecked.delete(file))
    }
  }
}

function createServices(host: Host, onChange: () => void): Services {
  const messages = new Messages(onChange)
  const jobs = new JobList(onChange, (message) => messages.tell(message, 'error'))
  const base = { host, jobs, messages, preferences: new Preferences(messages, onChange), onChange }
  const tabs = new Tabs(onChange)
  const recovery = new Recovery(tabs, messages)
  const inputs = new Inputs(base)
  const saving = { ...base, tabs, flushRecovery: () => recovery.flush() }
  const memory = new FileMemory()
  rememberPositions(tabs, memory)
  return {
    ...base,
    tabs,
    recovery,
    inputs,
    memory,
    displayChoices: new DisplayChoices({ ...base, inputs, memory, tabs }),
    outputs: new Outputs(saving),
    opener: new Opener(saving, inputs),
  }
}
