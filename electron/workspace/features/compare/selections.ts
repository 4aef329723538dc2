import { subslice } from '#engine/core/document/slice'
import type { Range } from '#shared/range'
import { formatOffset } from '#shared/text/format'
import type { OpenDocument } from '../../core/documents/open-document'
import type { Services } from '../../core/feature'

type SelectionServices = Pick<Services, 'messages' | 'opener' | 'tabs'>

/** Compares two ranges, of the same document or of two. The first is marked, and waits for the second. */
export class SelectionComparer {
  readonly #services: SelectionServices
  #marked: OpenDocument | undefined

  constructor(services: SelectionServices) {
    this.#services = services
  }

  get hasMarked(): boolean {
    return this.#marked !== undefined
  }

  async mark(file: OpenDocument, range: Range): Promise<void> {
    const before = this.#marked
    this.#marked = this.#excerptOf(file, range)
    this.#services.messages.tell(
      `Marked ${this.#marked.name}. Now select what to compare it with, in any file.`,
    )
    await before?.close()
  }

  /** The tab gets a copy of the marked range, which stays as it is for further comparisons. */
  compareWithMarked(file: OpenDocument, range: Range): void {
    if (!this.#marked) return
    const { opener, tabs } = this.#services
    tabs.show(
      opener.createDocument(this.#marked.name, this.#marked.document.content),
      this.#excerptOf(file, range),
    )
  }

  async close(): Promise<void> {
    await this.#marked?.close()
  }

  #excerptOf({ name, document, base }: OpenDocument, range: Range): OpenDocument {
    const title = `${name} [${formatOffset(base + range.start)}–${formatOffset(base + range.end)}]`
    return this.#services.opener.createDocument(title, subslice(document.content, range))
  }
}
