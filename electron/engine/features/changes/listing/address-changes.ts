import type { ListedChange } from '#shared/features/changes'
import { ADDRESS_TITLES, type AddressDifference } from '#shared/features/diff'
import { formatOffset } from '#shared/text/format'

/** Lists what differs between two firmware images besides their bytes. */
export function addressChanges(differences: readonly AddressDifference[]): ListedChange[] {
  return differences.map(({ kind, addresses }) => {
    const [before, after] = addresses.map((address) =>
      address === undefined ? 'none' : formatOffset(address),
    )
    const extent = { aOffset: 0, aLength: 0, bOffset: 0, bLength: 0 }
    return { kind: 'metadata', where: [ADDRESS_TITLES[kind]], ...extent, form: 'value', before, after }
  })
}
