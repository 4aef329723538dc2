import path from 'node:path'
import type { BackingState } from '#shared/protocol/state'
import type { OpenDocument } from './open-document'

export interface DiskFileOptions {
  readonly path?: string | undefined
  readonly isReadOnly?: boolean
  readonly isUpload?: boolean
}

/** What is known about the plain file behind a document. Watching and saving keep it up to date. */
export class DiskFile {
  readonly file: OpenDocument
  /** As the user gave it. Undefined for bytes that have no file to go back to, such as those of a pipe. */
  path: string | undefined
  onDisk: BackingState['onDisk'] = 'same'
  isReadOnly: boolean
  /** Is told what a repair has done, should reading the file again start one. */
  onNotice: ((message: string) => void) | undefined
  /** Undo steps were kept through a touch of the file, which may have changed bytes unseen. The next save asks. */
  hasUnprovenHistory = false
  /** How many touches of the file the document's listeners have been told of. */
  touchesReported = 0
  /** It was sent from another machine, and is in no file here until it is saved. */
  readonly #isUpload: boolean

  constructor(file: OpenDocument, options: DiskFileOptions) {
    this.file = file
    this.path = options.path
    this.isReadOnly = options.isReadOnly ?? false
    this.#isUpload = options.isUpload ?? false
  }

  get state(): BackingState {
    const isUnsaved = this.file.document.isModified || (this.#isUpload && this.path === undefined)
    return { path: this.path, isReadOnly: this.isReadOnly, onDisk: this.onDisk, isUnsaved }
  }

  markSavedTo(destination: string): void {
    this.path = destination
    this.file.name = path.basename(destination)
    this.onDisk = 'same'
    this.isReadOnly = false
    this.hasUnprovenHistory = false
  }

  /** Forgets the path, so that the document cannot be saved over that file by mistake. */
  becomeCopy(): void {
    this.path = undefined
    this.file.name = `Copy of ${this.file.name}`
    this.onDisk = 'same'
  }
}
