import { firstDataOffset, subslice } from '#engine/core/document/slice'
import type { TaskContext } from '#engine/core/task/task-context'
import type { Box } from '#engine/features/diff/file-pair'
import { moveHunks } from '#engine/features/diff/hunks'
import { alignImages, compareByAddress } from '#engine/features/diff/images'
import { compareSlices, type Hunks } from '#engine/features/diff/index'
import {
  type AddressDifference,
  compareAddresses,
  type DiffMode,
  type ImageAddresses,
} from '#shared/features/diff'
import type { OpenDocument } from '../../core/documents/open-document'

type Files = readonly [OpenDocument, OpenDocument]

/** How to pair the bytes of a box. `by-position` pairs its first bytes with each other, whatever their addresses. */
export type Pairing = DiffMode | 'by-position'

/** An aligned comparison would hide that two images start at different addresses, so those are compared by address. */
export function initialModeFor([a, b]: Files): DiffMode {
  return a.backing.addresses && b.backing.addresses && a.base !== b.base ? 'same-offset' : 'aligned'
}

/** Compares a part of two documents. Addresses and gaps count only if both are images, since a plain file has neither. */
export async function compareBox(
  [first, second]: Files,
  box: Box,
  pairing: Pairing,
  task: TaskContext,
): Promise<Hunks> {
  const [a, b] = [subslice(first.document.content, box.a), subslice(second.document.content, box.b)]
  const compare = (): Promise<Hunks> => {
    if (!first.backing.addresses || !second.backing.addresses)
      return compareSlices(a, b, pairing === 'aligned' ? 'aligned' : 'same-offset', task)
    if (pairing === 'aligned') return alignImages(a, b, task)
    const distance = second.base + box.b.start - (first.base + box.a.start)
    return compareByAddress(a, b, pairing === 'same-offset' ? distance : 0, task)
  }
  return moveHunks(await compare(), box.a.start, box.b.start)
}

/** What differs between two images besides their bytes. */
export function addressDifferencesOf([a, b]: Files): AddressDifference[] {
  return compareAddresses(addressesOf(a), addressesOf(b))
}

function addressesOf({ backing: { addresses }, document }: OpenDocument): ImageAddresses | undefined {
  if (!addresses) return undefined
  const offset = firstDataOffset(document.content)
  return { load: offset === undefined ? undefined : addresses.base + offset, start: addresses.entry?.address }
}
