import path from 'node:path'
import * as v from 'valibot'
import { exportProducer } from '#engine/features/formats/export'
import { imageStyleSchema } from '#engine/features/formats/firmware/style'
import { UserError } from '#shared/errors'
import { exportFormats } from '#shared/features/formats'
import { wholeNumber } from '#shared/protocol/schemas'
import type { BackingState } from '#shared/protocol/state'
import type { Addresses, Backing } from '../../core/documents/backing'
import type { OpenDocument } from '../../core/documents/open-document'
import type { Services } from '../../core/feature'

/** What a firmware image has besides its bytes. Recovery logs store it in this form. */
export const imageSchema = v.object({
  format: v.picklist(['ihex', 'srec']),
  /** The address of its first byte. */
  base: wholeNumber,
  entry: v.optional(v.object({ address: wholeNumber, segment: v.optional(wholeNumber) })),
  /** How its text was written, which saving keeps. An image whose style cannot be read is saved in the usual one. */
  style: v.fallback(v.optional(imageStyleSchema), undefined),
  /** The text file that it came from, or was last saved as. */
  path: v.optional(v.string()),
})

export type Image = v.InferOutput<typeof imageSchema>

const FORMAT_BY_EXTENSION = [
  [/^\.(i?hex|ihx)$/, 'ihex'],
  [/^\.(srec|s19|s28|s37|mot)$/, 'srec'],
] as const

type ImageServices = Pick<Services, 'host' | 'outputs'>

/** The backing of a firmware image, which is saved as Intel HEX or S-records. */
export class ImageBacking implements Backing {
  readonly typeName = 'Firmware image'
  readonly #file: OpenDocument
  readonly #services: ImageServices
  #image: Image

  constructor(file: OpenDocument, image: Image, services: ImageServices) {
    this.#file = file
    this.#image = image
    this.#services = services
  }

  get state(): BackingState {
    return { path: undefined, isReadOnly: false, onDisk: 'same', isUnsaved: this.#file.document.isModified }
  }

  get knownPath(): string | undefined {
    return this.#image.path
  }

  get addresses(): Addresses {
    return this.#image
  }

  get recoveryFields(): Backing['recoveryFields'] {
    return { image: this.#image }
  }

  save(): Promise<void> {
    return this.saveAs()
  }

  /** It is written in the format that the chosen name says, or else in its own. */
  async saveAs(): Promise<void> {
    const { host, outputs } = this.#services
    const [file, image] = [this.#file, this.#image]
    const suggestion = image.path ?? `image.${exportFormats[image.format].extension}`
    const destination = await host.chooseDestination('Save Image (.hex or .srec)', suggestion)
    const extension = path.extname(destination).toLowerCase()
    if (extension === '.bin')
      throw new UserError(
        'A .bin file cannot hold addresses and gaps. To write just the bytes, select all and use Extract Selection….',
      )
    const format = FORMAT_BY_EXTENSION.find(([pattern]) => pattern.test(extension))?.[1] ?? image.format
    await file.diskQueue.run(async () => {
      if (file.isClosed) return
      await file.document.save(async (content) => {
        const { base, entry, style } = image
        await outputs.saveEncoded(
          file,
          destination,
          exportProducer(content, { format, name: file.name, base, entry, style }),
        )
        this.#image = { ...image, format, path: destination }
        file.name = imageName(path.basename(destination))
        return undefined
      })
    })
  }
}

export function imageName(fileName: string): string {
  return `${fileName} (image)`
}
