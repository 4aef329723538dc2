import type { TableEncoding } from './encoding-data'

/** Finds the entry of a table whose key is at an index. Node 0 is the root, so a link of 0 leads nowhere. */
export class KeyTrie {
  /** For each node: the entry whose key ends there, or -1. */
  readonly #entries: Int32Array
  /** For each node: the lowest byte that leads on from it. */
  readonly #lowestBytes: Uint8Array
  /** For each node: where its links start. It has one for each byte from its lowest to its highest. */
  readonly #firstLinks: Int32Array
  readonly #links: Int32Array

  constructor({ keys, keyLengths }: TableEncoding) {
    const maxNodes = keys.length + 1
    const entries = new Int32Array(maxNodes).fill(-1)
    const [lowestBytes, highestBytes] = [
      new Uint8Array(maxNodes).fill(0xff),
      new Int16Array(maxNodes).fill(-1),
    ]
    /** By the parent times 256, plus the byte. */
    const children = new Map<number, number>()
    for (let entry = 0, at = 0; entry < keyLengths.length; entry++) {
      let node = 0
      for (const end = at + keyLengths[entry]!; at < end; at++) {
        const byte = keys[at]!
        lowestBytes[node] = Math.min(lowestBytes[node]!, byte)
        highestBytes[node] = Math.max(highestBytes[node]!, byte)
        const edge = node * 256 + byte
        node = children.get(edge) ?? children.size + 1
        children.set(edge, node)
      }
      if (entries[node]! < 0) entries[node] = entry
    }

    const firstLinks = new Int32Array(children.size + 2)
    for (let node = 0; node <= children.size; node++)
      firstLinks[node + 1] = firstLinks[node]! + Math.max(0, highestBytes[node]! - lowestBytes[node]! + 1)
    const links = new Int32Array(firstLinks.at(-1)!)
    children.forEach((child, edge) => {
      const parent = Math.floor(edge / 256)
      links[firstLinks[parent]! + (edge % 256) - lowestBytes[parent]!] = child
    })
    this.#entries = entries
    this.#lowestBytes = lowestBytes
    this.#firstLinks = firstLinks
    this.#links = links
  }

  /** The entry with the longest key that starts at `at` and ends by `end`, or -1. */
  entryAt(bytes: Uint8Array, at: number, end: number): number {
    let entry = -1
    for (let index = at, node = 0; index < end; index++) {
      const step = bytes[index]! - this.#lowestBytes[node]!
      const link = this.#firstLinks[node]! + step
      if (step < 0 || link >= this.#firstLinks[node + 1]!) break
      node = this.#links[link]!
      if (node === 0) break
      if (this.#entries[node]! >= 0) entry = this.#entries[node]!
    }
    return entry
  }
}
