import type { HitAlignment, Regex } from '#shared/bytes/pattern'
import type { Reader } from '../../core/jobs/job'
import { readBytes } from '../../core/jobs/readers'
import { distanceToAligned } from './aligned'
import type { BlockScan } from './hits'

/** How far a regex can look behind its match, or ahead of the longest one. */
export const LOOKAROUND = 1024

/** Hits do not overlap, and none is empty. A match that is too long is tried again on text that ends at the limit. */
export function regexScan(
  input: Reader,
  { source, flags, maxMatchBytes }: Regex,
  blockSize: number,
  alignment: HitAlignment | undefined,
): BlockScan {
  const regex = new RegExp(source, `${flags}g`)
  const sticky = new RegExp(source, `${flags}y`)
  // It leaves a character over, so that `$` cannot take the limit for the end of the input.
  const limited = new RegExp(`(?:${source})(?=[^])`, `${flags}y`)
  const [starts, lengths] = [new Int32Array(blockSize), new Int32Array(blockSize)]

  const limitedLength = (text: string, index: number): number => {
    limited.lastIndex = index
    return limited.exec(text.slice(0, index + maxMatchBytes + 1))?.[0].length ?? 0
  }

  /** The next match that is aligned, or that starts at `limit` or later. `first` is the offset of the text. */
  const nextMatch = (text: string, first: number, limit: number): RegExpExecArray | null => {
    for (;;) {
      const match = regex.exec(text)
      if (!alignment || !match || match.index >= limit) return match
      let index = match.index + distanceToAligned(first + match.index, alignment)
      if (index === match.index) return match
      // Within an unaligned match, only aligned places are tried. Searching on could match its rest again and again.
      for (const end = Math.min(limit, regex.lastIndex); index < end; index += alignment.multiple) {
        sticky.lastIndex = index
        const within = sticky.exec(text)
        if (within) return within
      }
      regex.lastIndex = index
    }
  }

  return ({ start, end }) => {
    const first = Math.max(0, start - LOOKAROUND)
    const text = readBytes(input, { start: first, end: end + maxMatchBytes + LOOKAROUND }).toString('latin1')
    let count = 0
    regex.lastIndex = start - first
    const next = (): RegExpExecArray | null => nextMatch(text, first, end - first)
    for (let match = next(); match && match.index < end - first; match = next()) {
      const length = match[0].length > maxMatchBytes ? limitedLength(text, match.index) : match[0].length
      regex.lastIndex = match.index + Math.max(1, length)
      if (length === 0) continue
      starts[count] = match.index + first - start
      lengths[count++] = length
    }
    return { origin: start, starts: starts.subarray(0, count), lengths: lengths.subarray(0, count) }
  }
}
