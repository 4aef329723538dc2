import path from 'node:path'
import { Document } from '#engine/document/document'
import { sliceOfSource } from '#engine/document/slice'
import type { Source } from '#engine/file/source'
import type { DocumentState } from '#shared/state'

/** A document, and the file that it is kept in. Every tab that shows that file shares it. */
export class FileDocument {
  readonly document: Document
  /** As the user gave it. Undefined for bytes that have no file to go back to, as from a pipe. */
  path: string | undefined
  name: string
  /** The file as it was when last opened or saved. The document keeps it open. */
  origin: Source
  /** Settles when no save is running. */
  saving: Promise<unknown> = Promise.resolve()

  constructor(source: Source, file: string) {
    this.document = new Document(sliceOfSource(source))
    this.origin = source
    this.path = source.kind === 'scratch' ? undefined : file
    this.name = path.basename(file)
  }

  get state(): DocumentState {
    const { content, isModified, canUndo, canRedo } = this.document
    return { name: this.name, path: this.path, size: content.length, isModified, canUndo, canRedo }
  }

  settleIn(source: Source, file: string): void {
    this.origin = source
    this.path = file
    this.name = path.basename(file)
  }

  /** Takes in new content that was written to its file, as a step that can be undone. Unsaved edits win. */
  async adopt(source: Source): Promise<void> {
    const { document } = this
    if (document.isModified) return document.forgetSavedState()
    document.edit({ range: { start: 0, end: document.content.length }, inserted: sliceOfSource(source) })
    this.origin = source
    await document.save(() => Promise.resolve(source.retain()))
  }
}
