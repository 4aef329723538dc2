// A replacement's `??` keeps the byte of the hit that it faces. `kept` lists the index of each `??`, in order.
import { maxHitBytes, type Pattern } from '#shared/bytes/pattern'
import { UserError } from '#shared/errors'
import { lengthOf, type Range } from '#shared/range'
import { formatCount, formatOffset } from '#shared/text/format'

/** How long a hit must be for every `??` to face one of its bytes. */
export function bytesNeededBy(kept: readonly number[]): number {
  return (kept.at(-1) ?? -1) + 1
}

/** Throws if no hit of a pattern can be long enough. */
export function checkPatternLength(pattern: Pattern, kept: readonly number[]): void {
  const longest = maxHitBytes(pattern)
  if (longest < bytesNeededBy(kept))
    throw tooShortError(kept, `a hit has at most ${formatCount(longest, 'byte')}`)
}

export function checkHitLength(hit: Range, kept: readonly number[]): void {
  if (lengthOf(hit) < bytesNeededBy(kept))
    throw tooShortError(
      kept,
      `the hit at ${formatOffset(hit.start)} has only ${formatCount(lengthOf(hit), 'byte')}`,
    )
}

/** Whether some hits of a pattern that passes `checkPatternLength` may still be too short. */
export function mayHaveShortHits({ kind }: Pattern, kept: readonly number[]): boolean {
  return bytesNeededBy(kept) > 1 && kind !== 'needle' && kind !== 'number-range'
}

function tooShortError(kept: readonly number[], reason: string): UserError {
  return new UserError(
    `The ?? at byte ${bytesNeededBy(kept)} of the replacement has nothing to keep: ${reason}. Nothing was changed.`,
  )
}
