import type { Contract, Handlers } from '#shared/protocol/contract'
import type { DisplayChoices } from './display/display-choices'
import type { Attachment, Attachments } from './documents/attachments'
import type { Inputs } from './inputs/inputs'
import type { FileMemory } from './memory/file-memory'
import type { Opener } from './opening/opener'
import type { Recovery } from './recovery/recovery'
import type { Outputs } from './saving/outputs'
import type { BaseServices } from './services/base-services'
import type { Tabs } from './tabs/tabs'

/** All that the core offers. A feature's `activate` picks from it what it uses. */
export interface Services extends BaseServices {
  readonly tabs: Tabs
  readonly inputs: Inputs
  readonly outputs: Outputs
  readonly opener: Opener
  readonly recovery: Recovery
  readonly memory: FileMemory
  readonly displayChoices: DisplayChoices
}

/** What a feature's `activate` gives back. Only `calls` is required. */
export interface ActiveFeature<C extends Contract = Contract> {
  readonly calls: Handlers<C>
  /** The core asks these for state and highlights, and polls them. */
  readonly attachments?: Pick<Attachments<Attachment<C['documentState']>>, 'peek'>
  sharedState?(): C['sharedState']
  /** Resolves once all that it stores is on disk. */
  flush?(): Promise<void>
  close?(): Promise<void>
}

type Activate<C extends Contract> = (services: Services) => ActiveFeature<C>

/** A line of the list of features. The types of its calls have been checked against its contract by then. */
export type Feature = { readonly contract: Contract } & (
  | { readonly activate: (services: Services) => LooseFeature }
  | { readonly load: () => Promise<{ readonly activate: (services: Services) => LooseFeature }> }
)

/** An active feature of any contract. */
export type LooseFeature = Omit<ActiveFeature, 'calls'> & {
  readonly calls: Readonly<Record<string, (args: never) => unknown>>
}

/** For a feature that is loaded when the page first calls it. Prefer this. */
export function onFirstCall<C extends Contract>(
  contract: C,
  load: () => Promise<{ activate: Activate<C> }>,
): Feature {
  return { contract, load }
}

/** For a feature that must register with a service before any file is opened. */
export function atStartup<C extends Contract>(contract: C, activate: Activate<C>): Feature {
  return { contract, activate }
}
