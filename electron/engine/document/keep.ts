import { rangeAt } from '#shared/range'
import { holding } from '../file/holdings'
import { piecesOf, type Slice, sourcesOf } from './slice'

const MOST_KEPT = 16 * 2 ** 20
const MOST_PIECES = 1000

/**
 * Copies the bytes of a small slice into memory, so that it survives another program rewriting its files.
 * It is only a precaution, so it never fails.
 */
export async function keepIfSmall(slice: Slice): Promise<void> {
  const pieces = slice.length <= MOST_KEPT ? [...piecesOf(slice)] : []
  if (pieces.length === 0 || pieces.length > MOST_PIECES) return
  await holding(sourcesOf(slice), async () => {
    for (const { store, start, length } of pieces)
      if (!(store instanceof Uint8Array)) await store.keep(rangeAt(start, length))
  }).catch(() => {})
}
