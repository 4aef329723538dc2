import path from 'node:path'
import * as v from 'valibot'
import { folderPath } from '#engine/core/file/app-folders'
import { isInBounds } from '#engine/core/file/confinement'
import { DEFAULT_SETTINGS, type Settings, settingsSchema } from '#shared/protocol/settings'
import type { Messages } from './messages'
import { StoredJson } from './stored-json'

const VERSION = 1
const MAX_RECENT_FILES = 12

// A later release may store fields and values that this one does not know. They are all written back as they
// were, and each is checked only when it is used, so that one of them cannot cost the rest.
const fileSchema = v.looseObject({
  version: v.literal(VERSION),
  settings: v.optional(v.looseObject({}), {}),
  recent: v.optional(v.array(v.unknown()), []),
})

const windowSchema = v.object({ width: v.number(), height: v.number(), isMaximized: v.boolean() })

type Stored = v.InferOutput<typeof fileSchema>
export type WindowShape = v.InferOutput<typeof windowSchema>

/** What is remembered from one run to the next, in settings.json. */
export class Preferences {
  readonly #messages: Messages
  readonly #onChange: () => void
  readonly #file: StoredJson<Stored>

  constructor(messages: Messages, onChange: () => void) {
    this.#messages = messages
    this.#onChange = onChange
    this.#file = new StoredJson<Stored>({
      file: path.join(folderPath('config'), 'settings.json'),
      noun: 'settings',
      schema: fileSchema,
      initial: { version: VERSION, settings: {}, recent: [] },
      report: messages.report,
    })
  }

  get settings(): Settings {
    const unusable = unusableSettingsIn(this.#file.value)
    const usable = Object.entries(this.#file.value.settings).filter(([name]) => !unusable.includes(name))
    return { ...DEFAULT_SETTINGS, ...Object.fromEntries(usable) }
  }

  get recent(): readonly string[] {
    return this.#file.value.recent.filter((file) => typeof file === 'string')
  }

  get window(): WindowShape | undefined {
    const { window } = this.#file.value
    return v.is(windowSchema, window) ? window : undefined
  }

  async load(): Promise<void> {
    await this.#file.load()
    // Files that cannot be opened from here are not shown, but stay in the stored list.
    const { recent } = this
    const allowed = await Promise.all(recent.map(isInBounds))
    this.#file.value = { ...this.#file.value, recent: recent.filter((_, index) => allowed[index]) }

    const unusable = unusableSettingsIn(this.#file.value)
    if (unusable.length > 0) {
      this.#messages.tell(
        `This version does not know the value that settings.json has for ${unusable.join(', ')}, so it uses the default.`,
      )
    }
  }

  changeSettings(changes: Partial<Settings>): void {
    this.#update((stored) => ({ ...stored, settings: { ...stored.settings, ...changes } }))
  }

  addRecent(file: string): void {
    this.#update((stored) => ({
      ...stored,
      recent: [...new Set([file, ...stored.recent])].slice(0, MAX_RECENT_FILES),
    }))
  }

  removeRecent(file: string): void {
    this.#update((stored) => ({ ...stored, recent: stored.recent.filter((recent) => recent !== file) }))
  }

  clearRecent(): void {
    this.#update((stored) => ({ ...stored, recent: [] }))
  }

  rememberWindow(window: WindowShape): void {
    this.#update((stored) => ({ ...stored, window }))
  }

  flush(): Promise<void> {
    return this.#file.flush()
  }

  #update(change: (stored: Stored) => Stored): void {
    this.#file.update(change)
    this.#onChange()
  }
}

/** The names of the settings that this release has, but whose stored values it does not accept. */
function unusableSettingsIn({ settings }: Stored): string[] {
  return Object.entries(settingsSchema.entries)
    .filter(([name, schema]) => name in settings && !v.is(schema, settings[name]))
    .map(([name]) => name)
}
