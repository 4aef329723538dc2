import type { Backing } from '../documents/backing'
import { DiskFile, type DiskFileOptions } from '../documents/disk-file'
import type { OpenDocument } from '../documents/open-document'
import { checkOnDisk, revert } from '../watching/watching'
import { saveFile, type SaveServices, suggestedPath } from './save'

/** The backing of a document that is saved as its bytes, in a plain file. */
export class FileBacking extends DiskFile implements Backing {
  readonly #services: SaveServices

  constructor(file: OpenDocument, options: DiskFileOptions, services: SaveServices) {
    super(file, options)
    this.#services = services
    this.onNotice = (message): void => services.messages.tell(message, 'error')
  }

  get knownPath(): string | undefined {
    return this.path
  }

  get recoveryFields(): Backing['recoveryFields'] {
    return { path: this.path }
  }

  save(): Promise<void> {
    return this.path === undefined || this.isReadOnly ? this.saveAs() : saveFile(this.#services, this)
  }

  async saveAs(): Promise<void> {
    const destination = await this.#services.host.chooseDestination('Save As', suggestedPath(this.file))
    await saveFile(this.#services, this, destination)
  }

  revert(): Promise<void> {
    return revert(this.#services.messages, this)
  }

  checkOnDisk(): Promise<void> {
    return checkOnDisk(this, this.#services.onChange)
  }
}
