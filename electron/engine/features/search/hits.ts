import { type Range, rangeAt } from '#shared/range'

/** The hits that start in one block, in order. `starts` are relative to `origin`. */
export interface Hits {
  readonly origin: number
  readonly starts: Int32Array
  readonly lengths: Int32Array | Float64Array
  /** The kind of each hit, where a pattern has several kinds. */
  readonly tags?: Uint8Array | undefined
}

/** Finds the hits that start in a range of at most one block. The result is good until the next call. */
export type BlockScan = (range: Range) => Hits

export function hitAt({ origin, starts, lengths }: Hits, index: number): Range {
  return rangeAt(origin + starts[index]!, lengths[index]!)
}

/** Hits that stay good after the next scan. */
export function copyOfHits({ origin, starts, lengths, tags }: Hits): Hits {
  return { origin, starts: starts.slice(), lengths: lengths.slice(), tags: tags?.slice() }
}

/** Gives each hit the length that `measure` returns, and drops it if that is 0. The arrays are changed in place. */
export function filterHits(
  { origin, starts, lengths }: Hits,
  measure: (start: number, length: number) => number,
): Hits {
  let count = 0
  for (let index = 0; index < starts.length; index++) {
    const length = measure(starts[index]!, lengths[index]!)
    if (length === 0) continue
    starts[count] = starts[index]!
    lengths[count++] = length
  }
  return { origin, starts: starts.subarray(0, count), lengths: lengths.subarray(0, count) }
}
