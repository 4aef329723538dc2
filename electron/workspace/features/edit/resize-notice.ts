import { UNDO_RESIZE_OFFER } from '#shared/contracts/edit'
import { formatCount } from '#shared/text/format'
import type { OpenDocument } from '../../core/documents/open-document'
import type { Messages } from '../../core/services/messages'

/** Says, once for each document, that an edit has changed its size although the user is overwriting. */
export class ResizeNotice {
  readonly #messages: Messages
  readonly #announced = new WeakSet<OpenDocument>()
  #latest: { readonly file: OpenDocument; readonly sizeBefore: number } | undefined

  constructor(messages: Messages) {
    this.#messages = messages
  }

  announce(file: OpenDocument, sizeBefore: number): void {
    const growth = file.document.content.length - sizeBefore
    if (growth === 0 || this.#announced.has(file)) return
    this.#announced.add(file)
    this.#latest = { file, sizeBefore }
    const change = `${formatCount(Math.abs(growth), 'byte')} ${growth > 0 ? 'longer' : 'shorter'}`
    const text = `That made ${file.name} ${change}.`
    this.#messages.tell(text, 'info', UNDO_RESIZE_OFFER)
    const stopListening = file.document.listen(({ kind }) => {
      if (kind === 'edited' && file.document.content.length !== sizeBefore) return
      this.#messages.withdraw(({ message }) => message === text)
      stopListening()
    })
  }

  /** Undoes steps until the document has its old size. The next change of its size is then announced again. */
  undo(): void {
    if (!this.#latest || this.#latest.file.isClosed) return
    const { file, sizeBefore } = this.#latest
    while (file.document.content.length !== sizeBefore && file.document.history.canUndo) file.document.undo()
    this.#announced.delete(file)
    this.#latest = undefined
  }
}
