import type { DisplayState } from '#shared/protocol/state'
import { decodeUtf8OrLatin1 } from '#shared/text/decode'
import { type Codec, decodeBytes } from '#shared/text/encodings/codec'
import { ASCII, codecOf, type Encoding, UTF_8 } from '#shared/text/encodings/encoding'
import { isWide } from '#shared/text/glyph'
import { type Grouping, HEX_BYTES } from '#shared/values/words'

/** How a document's bytes are shown, in every tab that has it. `DisplayChoices` keeps it up to date. */
export class Display {
  grouping: Grouping = HEX_BYTES
  /** Resolves once the encoding that was last asked for is in use. */
  ready: Promise<void> = Promise.resolve()

  #base = 0
  readonly #baseListeners = new Set<() => void>()
  #encoding = ASCII
  #encodingVersion = 0
  #hasWideBytes = false

  /** The address of the first byte, unless the backing has addresses of its own. */
  get base(): number {
    return this.#base
  }

  set base(base: number) {
    if (base === this.#base) return
    this.#base = base
    for (const listener of this.#baseListeners) listener()
  }

  get encoding(): Encoding {
    return this.#encoding
  }

  set encoding(encoding: Encoding) {
    this.#encoding = encoding
    this.#encodingVersion++
    this.#hasWideBytes = hasWideBytes(this.codec)
  }

  get codec(): Codec {
    return codecOf(this.encoding)
  }

  /** For text that is typed, pasted or searched for. ASCII is only a way to look at bytes, and takes text as UTF-8. */
  get inputEncoding(): Encoding {
    return this.encoding.name === ASCII.name ? UTF_8 : this.encoding
  }

  get inputCodec(): Codec {
    return codecOf(this.inputEncoding)
  }

  get state(): DisplayState {
    const { name, title } = this.encoding
    return {
      encoding: {
        name,
        title,
        version: this.#encodingVersion,
        isSingleByte: this.codec.maxBytes === 1,
        hasWideBytes: this.#hasWideBytes,
      },
      grouping: this.grouping,
    }
  }

  listenToBase(listener: () => void): () => void {
    this.#baseListeners.add(listener)
    return () => this.#baseListeners.delete(listener)
  }

  /** The text that copying some bytes gives to other programs. */
  decode(bytes: Uint8Array): string {
    return this.encoding.name === ASCII.name ? decodeUtf8OrLatin1(bytes) : decodeBytes(this.codec, bytes)
  }
}

function hasWideBytes(codec: Codec): boolean {
  const bytes = Array.from({ length: 256 }, (_, byte) => Uint8Array.of(byte))
  return bytes.some((byte) => codec.lengthAt(byte, 0) > 0 && isWide(codec.textAt(byte, 0, 1)))
}
