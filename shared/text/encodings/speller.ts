import { UserError } from '../../errors'
import { formatDigits } from '../format'
import { type TableEncoding, textsOf } from './encoding-data'

const spellers = new WeakMap<TableEncoding, Speller>()

export function spellerOf(table: TableEncoding): Speller {
  const speller = spellers.get(table) ?? new Speller(table)
  spellers.set(table, speller)
  return speller
}

/** Writes text with the entries of a table. */
class Speller {
  readonly #title: string
  /** The shortest key for each text. A text that only starts longer ones is here too, without a key. */
  readonly #keys = new Map<string, Uint8Array | undefined>()

  constructor(table: TableEncoding) {
    this.#title = table.title
    let end = 0
    textsOf(table).forEach((text, entry) => {
      const key = table.keys.subarray(end, (end += table.keyLengths[entry]!))
      if (key.length < (this.#keys.get(text)?.length ?? Infinity)) this.#keys.set(text, key)
      for (let length = text.length - 1; length > 0 && !this.#keys.has(text.slice(0, length)); length--)
        this.#keys.set(text.slice(0, length), undefined)
    })
  }

  /** Of all ways to split a text into entries, takes the one of fewest bytes. A tie goes to the shorter last entry. */
  shortestSpellingOf(text: string): Uint8Array {
    // For each index: the fewest bytes that spell the text before it, and how long the last entry's text is.
    const costs = new Float64Array(text.length + 1).fill(Infinity, 1)
    const steps = new Uint8Array(text.length + 1)
    let reached = 0
    for (let start = 0; start < text.length; start++) {
      if (costs[start] === Infinity) continue
      reached = start
      for (let end = start + 1; end <= text.length && this.#keys.has(text.slice(start, end)); end++) {
        const cost = costs[start]! + (this.#keys.get(text.slice(start, end))?.length ?? Infinity)
        if (cost > costs[end]!) continue
        costs[end] = cost
        steps[end] = end - start
      }
    }
    if (costs[text.length] === Infinity) throw missingCharacterError(this.#title, text.codePointAt(reached)!)

    const bytes = new Uint8Array(costs[text.length]!)
    for (let end = text.length; end > 0; end -= steps[end]!) {
      const start = end - steps[end]!
      bytes.set(this.#keys.get(text.slice(start, end))!, costs[start])
    }
    return bytes
  }
}

function missingCharacterError(title: string, code: number): UserError {
  const character = String.fromCodePoint(code)
  const number = `U+${formatDigits(code, 16).padStart(4, '0')}`
  return new UserError(`${title} has no ${/\p{C}/u.test(character) ? number : `“${character}” (${number})`}.`)
}
