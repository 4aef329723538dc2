/**
 * The offsets from `start` up to, but not including, `end`.
 *
 * Offsets are exact to 2^53, and must never meet a bitwise operator or a 32-bit array.
 */
export interface Range {
  readonly start: number
  readonly end: number
}

export function rangeAt(start: number, length: number): Range {
  return { start, end: start + length }
}

export function lengthOf(range: Range): number {
  return range.end - range.start
}

export function totalLengthOf(ranges: readonly Range[]): number {
  return ranges.reduce((sum, range) => sum + lengthOf(range), 0)
}

/** Adds a range to the end of a list. If it starts where the last one ends, the two are joined. */
export function appendRange(ranges: Range[], { start, end }: Range): void {
  ranges.push({ start: ranges.at(-1)?.end === start ? ranges.pop()!.start : start, end })
}

export function contains(range: Range, offset: number): boolean {
  return range.start <= offset && offset < range.end
}

export function covers(outer: Range, inner: Range): boolean {
  return outer.start <= inner.start && inner.end <= outer.end
}

/** What two ranges have in common, if anything. */
export function overlap(a: Range, b: Range): Range | undefined {
  const start = Math.max(a.start, b.start)
  const end = Math.min(a.end, b.end)
  return start < end ? { start, end } : undefined
}

/** The parts of some ranges that lie in none of the `removed` ones, which may overlap and come in any order. */
export function subtractRanges(ranges: readonly Range[], removed: readonly Range[]): Range[] {
  const sorted = removed.filter((range) => lengthOf(range) > 0).toSorted((a, b) => a.start - b.start)
  return ranges.flatMap(({ start, end }) => {
    const parts: Range[] = []
    let from = start
    for (const cut of sorted) {
      if (cut.start >= end) break
      if (cut.start > from) parts.push({ start: from, end: cut.start })
      from = Math.max(from, cut.end)
    }
    return from < end ? [...parts, { start: from, end }] : parts
  })
}

export function shifted(range: Range, distance: number): Range {
  return { start: range.start + distance, end: range.end + distance }
}

export function clamp(value: number, lowest: number, highest: number): number {
  return Math.max(lowest, Math.min(highest, value))
}

/** Cuts a range into consecutive parts of at most `size`. */
export function* chunksOf(range: Range, size: number): Generator<Range> {
  for (let start = range.start; start < range.end; start += size) {
    yield { start, end: Math.min(start + size, range.end) }
  }
}

/** Cuts a range at each multiple of `size`. */
export function blocksOf({ start, end }: Range, size: number): Range[] {
  return [...chunksOf({ start: start - (start % size), end }, size)].flatMap(
    (block) => overlap(block, { start, end }) ?? [],
  )
}

/** The first index below `count` that passes a test which, once passed, stays passed. Otherwise `count`. */
export function firstIndex(count: number, passes: (index: number) => boolean): number {
  let low = 0
  let high = count
  while (low < high) {
    const middle = low + Math.floor((high - low) / 2)
    if (passes(middle)) high = middle
    else low = middle + 1
  }
  return low
}
