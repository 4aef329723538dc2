import type { Path } from '#shared/features/structure'
import type { FoundField } from '../../structure'
import { namelessPlace, type PlaceLookup } from './places'

/** Finding a field takes a walk through the template. Past this many, differences keep only their offsets. */
const MAX_LOOKUPS = 20_000
/** For the bytes of one field, and for the elements of one array of numbers. */
const FIELD_REACH = 256

/** `onExhausted` is called whenever a difference goes without a name because of the limit. */
export function templatePlaces(
  fieldAt: (offset: number) => FoundField | undefined,
  onExhausted?: () => void,
): PlaceLookup {
  let lookups = 0
  return (offset, end) => {
    if (++lookups > MAX_LOOKUPS) onExhausted?.()
    const field = lookups > MAX_LOOKUPS ? undefined : fieldAt(offset)
    if (!field) return namelessPlace(offset, end)
    const { path, value } = field
    const isElement = typeof path.at(-1) === 'number'
    const unitPath = isElement ? path.slice(0, -1) : path
    // An element may have another index on each side, so the key leaves the indexes out.
    const key = unitPath.filter((step) => typeof step === 'string').join('.')
    const start = isElement ? (unitPath.findLast((step) => typeof step === 'number') ?? 0) : field.start
    const reach = value === undefined || isElement ? FIELD_REACH : Infinity
    return {
      start: field.start,
      end: field.end,
      where: namesOf(path),
      unit: { key, start, reach, maxChanges: Infinity },
      value: () => value,
    }
  }
}

/** `['chunks', 0, 'data']` gives `['chunks[0]', 'data']`. */
function namesOf(path: Path): string[] {
  const names: string[] = []
  for (const step of path) names.push(typeof step === 'number' ? `${names.pop() ?? ''}[${step}]` : step)
  return names
}
