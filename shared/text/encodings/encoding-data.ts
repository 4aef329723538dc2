interface Named {
  /** The canonical name, or the path of a `.tbl` file. */
  readonly name: string
  /** What to call it in a message. */
  readonly title: string
}

export interface UnicodeEncoding extends Named {
  readonly kind: 'utf-8' | 'utf-16le' | 'utf-16be'
}

/**
 * A list of entries, each of which gives the text for a key of one or more bytes. Where two entries have the same key
 * or the same text, the earlier is preferred. All arrays are of bytes, since CBOR keeps no other kind.
 */
export interface TableEncoding extends Named {
  readonly kind: 'table'
  /** All keys, joined. */
  readonly keys: Uint8Array
  readonly keyLengths: Uint8Array
  /** All texts, joined. */
  readonly texts: string
  readonly textLengths: Uint8Array
  /** The texts of the entries that end a string. */
  readonly endTokens?: readonly string[]
}

/** Plain data, which can be posted to a worker or to the page. `codecOf` puts it to use. */
export type Encoding = UnicodeEncoding | TableEncoding

export interface TableEntry {
  readonly key: Uint8Array | readonly number[]
  readonly text: string
}

/** In UTF-16 code units. */
export const MAX_ENTRY_TEXT_LENGTH = 255

export function tableOf({ name, title }: Named, entries: readonly TableEntry[]): TableEncoding {
  const keys = new Uint8Array(entries.reduce((sum, { key }) => sum + key.length, 0))
  let filled = 0
  for (const { key } of entries) for (const byte of key) keys[filled++] = byte
  return {
    kind: 'table',
    name,
    title,
    keys,
    keyLengths: new Uint8Array(entries.map(({ key }) => key.length)),
    texts: entries.map(({ text }) => text).join(''),
    textLengths: new Uint8Array(entries.map(({ text }) => text.length)),
  }
}

/** `characters` holds the character for each byte value, in order. U+FFFD stands for none. */
export function singleByteTableOf(named: Named, characters: string): TableEncoding {
  const entries = Array.from(characters, (text, byte) => ({ key: [byte], text }))
  return tableOf(
    named,
    entries.filter(({ text }) => text !== '\ufffd'),
  )
}

/** The text of each entry. */
export function textsOf({ texts, textLengths }: TableEncoding): string[] {
  let end = 0
  return Array.from(textLengths, (length) => texts.slice(end, (end += length)))
}
