import path from 'node:path'
import * as v from 'valibot'
import { folderPath } from '#engine/core/file/app-folders'
import { isInBounds } from '#engine/core/file/confinement'
import { disk } from '#engine/core/file/disk'
import { logAndContinue } from '#engine/core/file/error-log'
import { codeOf } from '#engine/core/file/errors'
import { listOf, tabPositionSchema } from '#shared/protocol/schemas'
import type { Launch } from '../opening/opener'
import type { BaseServices } from '../services/base-services'
import { StoredJson } from '../services/stored-json'
import type { Tabs } from '../tabs/tabs'
import type { UnloadedTab } from '../tabs/unloaded-tab'

const VERSION = 1

const fileSchema = v.object({
  version: v.literal(VERSION),
  tabs: v.array(
    v.object({
      paths: v.pipe(v.array(v.string()), v.minLength(1), v.maxLength(2), v.readonly()),
      areLocked: listOf(v.boolean()),
      // A later release may have modes and positions that this one lacks. The tab is restored without them.
      mode: v.fallback(v.optional(v.string()), undefined),
      position: v.fallback(v.optional(tabPositionSchema), undefined),
      isActive: v.boolean(),
    }),
  ),
})

type StoredTab = v.InferOutput<typeof fileSchema>['tabs'][number]
type LastTabsServices = Pick<BaseServices, 'messages' | 'onChange' | 'preferences'> & { readonly tabs: Tabs }

/** The tabs that the window had when it last closed, in tabs.json. After a crash, recovery has them instead. */
export class LastTabs {
  readonly #services: LastTabsServices
  readonly #stored = new StoredJson<v.InferOutput<typeof fileSchema>>({
    file: path.join(folderPath('state'), 'tabs.json'),
    noun: 'last tabs',
    schema: fileSchema,
    initial: { version: VERSION, tabs: [] },
    report: logAndContinue('keep the last tabs'),
  })
  #isMainWindow = false

  constructor(services: LastTabsServices) {
    this.#services = services
  }

  /** A window that runs beside the main one, as for `git difftool`, neither restores tabs nor stores its own. */
  async start({ paths, isComparison, isAlone }: Launch): Promise<void> {
    const { preferences, tabs, onChange } = this.#services
    this.#isMainWindow = !isAlone
    if (isAlone || !preferences.settings.restoresTabs) return
    const stored = await this.#load()
    if (paths.length === 0 && !isComparison && tabs.all.length === 0) return this.#restore(stored)
    // The window is for other files, but those of last time are still a key away.
    for (const [index, description] of [...stored.entries()].toReversed())
      tabs.closed.add({ ...description, index })
    onChange()
  }

  store(): Promise<void> {
    const { tabs, preferences } = this.#services
    if (!this.#isMainWindow) return Promise.resolve()
    const open = tabs.all.flatMap((tab) => {
      const description = preferences.settings.restoresTabs && tabs.describe(tab)
      return description ? [{ ...description, isActive: tab === tabs.active }] : []
    })
    this.#stored.update(() => ({ version: VERSION, tabs: open }))
    return this.#stored.flush()
  }

  async #load(): Promise<StoredTab[]> {
    await this.#stored.load()
    const stored = this.#stored.value.tabs
    // A server shows no name from outside its folder.
    const areAllowed = await Promise.all(stored.map(({ paths }) => Promise.all(paths.map(isInBounds))))
    return stored.filter((_, index) => areAllowed[index]!.every(Boolean))
  }

  #restore(stored: readonly StoredTab[]): void {
    const { tabs } = this.#services
    const restored = stored.map((description) => tabs.addUnloaded(description))
    tabs.activate(restored[stored.findIndex(({ isActive }) => isActive)] ?? restored[0])
    void this.#closeMissing(restored.filter((tab) => tab !== tabs.active))
  }

  /** One at a time, so that a drive that does not answer holds up only one of Node's few file threads. */
  async #closeMissing(unloaded: readonly UnloadedTab[]): Promise<void> {
    const { messages, tabs } = this.#services
    const missing = new Set<string>()
    for (const tab of unloaded) {
      for (const file of tab.description.paths) {
        const isGone = await disk.stat(file).then(
          () => false,
          (error: unknown) => codeOf(error) === 'ENOENT',
        )
        if (!isGone || !tabs.all.includes(tab)) continue
        missing.add(file)
        await tabs.close(tab)
      }
    }
    const [subject, object] =
      missing.size === 1 ? ['This file has', 'its tab was'] : ['These files have', 'their tabs were']
    if (missing.size > 0)
      messages.tell(`${subject} gone, so ${object} not restored: ${[...missing].join(', ')}`)
  }
}
