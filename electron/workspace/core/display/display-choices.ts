import * as v from 'valibot'
import { messageOf } from '#shared/errors'
import { checkBase } from '#shared/position/base'
import { wholeNumber } from '#shared/protocol/schemas'
import type { Encoding } from '#shared/text/encodings/encoding'
import { type Grouping, groupingSchema } from '#shared/values/words'
import type { OpenDocument } from '../documents/open-document'
import { readHead } from '../documents/read-head'
import type { Inputs } from '../inputs/inputs'
import type { FileMemory } from '../memory/file-memory'
import type { BaseServices } from '../services/base-services'
import type { Tabs } from '../tabs/tabs'
import { suggestEncoding } from './suggest-encoding'

type ChoiceServices = Pick<BaseServices, 'messages' | 'onChange' | 'preferences'> & {
  readonly inputs: Inputs
  readonly memory: FileMemory
  readonly tabs: Tabs
}

/** Sets each document's `display`: to what the user chose for that file, or else to the defaults. */
export class DisplayChoices {
  readonly #services: ChoiceServices
  readonly #known = new WeakSet<OpenDocument>()

  constructor(services: ChoiceServices) {
    this.#services = services
    services.tabs.onShow((file) => {
      if (!this.#known.has(file)) this.#apply(file)
      this.#known.add(file)
    })
  }

  /** `name` is an encoding's name, or the path of a table. If that cannot be read, nothing changes. */
  async setEncoding(files: readonly OpenDocument[], name: string): Promise<void> {
    const { inputs, memory } = this.#services
    const encoding = await inputs.loadEncoding(name)
    for (const file of files) {
      await file.display.ready
      memory.remember(file, { encoding: encoding.name })
      this.#use(file, encoding)
    }
  }

  setGrouping(files: readonly OpenDocument[], grouping: Grouping): void {
    for (const file of files) this.#choose(file, { grouping })
  }

  setBase(files: readonly OpenDocument[], base: number): void {
    for (const { name, document } of files) checkBase(base, document.content.length, name)
    for (const file of files) this.#choose(file, { base })
  }

  /** Call this when the defaults have changed. Files with choices of their own keep them. */
  applyDefaults(): void {
    for (const file of this.#services.tabs.files) this.#apply(file)
  }

  #choose(file: OpenDocument, notes: { grouping: Grouping } | { base: number }): void {
    this.#services.memory.remember(file, notes)
    this.#applyNumbers(file)
  }

  #apply(file: OpenDocument): void {
    const { display } = file
    this.#applyNumbers(file)
    display.ready = display.ready.then(() => this.#applyEncoding(file)).catch(this.#services.messages.report)
  }

  #applyNumbers(file: OpenDocument): void {
    const { memory, onChange, preferences } = this.#services
    file.display.grouping = memory.recall(file, 'grouping', groupingSchema) ?? preferences.settings.grouping
    file.display.base = memory.recall(file, 'base', wholeNumber) ?? preferences.settings.base
    onChange()
  }

  async #applyEncoding(file: OpenDocument): Promise<void> {
    const { inputs, memory, messages, preferences } = this.#services
    const chosen = memory.recall(file, 'encoding', v.string())
    if (chosen === file.display.encoding.name) return
    const explain = (error: unknown): undefined => {
      messages.tell(`${file.name} is not shown in the encoding that it had. ${messageOf(error)}`, 'error')
    }
    const encoding =
      (chosen === undefined ? undefined : await inputs.loadEncoding(chosen).catch(explain)) ??
      (await inputs.loadEncoding(suggestEncoding(await readHead(file), preferences.settings.charset)))
    if (encoding.name !== file.display.encoding.name) this.#use(file, encoding)
  }

  #use({ display }: OpenDocument, encoding: Encoding): void {
    display.encoding = encoding
    this.#services.onChange()
  }
}
