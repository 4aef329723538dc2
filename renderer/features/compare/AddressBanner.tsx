import { Info, TriangleAlert } from 'lucide-react'
import type { ReactNode } from 'react'
import type { ComparisonTabState } from '#shared/contracts/compare'
import { ADDRESS_TITLES, type AddressDifference } from '#shared/features/diff'
import { formatOffset } from '#shared/text/format'
import { useSettings } from '../../core/store/workspace'

/** Says what a comparison of firmware images cannot show in its bytes. */
export function AddressBanner({ tab }: { readonly tab: ComparisonTabState }): ReactNode {
  const { radix } = useSettings()
  const spell = (address: number | undefined): string =>
    address === undefined ? 'none' : formatOffset(address, radix)
  const [plain, ...others] = tab.documents.filter(({ hasAddresses }) => !hasAddresses)
  if (plain && others.length === 0) {
    return (
      <div className="banner" role="status">
        <Info className="dim" />
        <span className="ellipsis">
          {plain.name} has no addresses, so only bytes are compared. The image’s gaps count as FF.
        </span>
      </div>
    )
  }
  return tab.addressDifferences.map(({ kind, addresses: [left, right] }) => (
    <div key={kind} className="banner warning" role="status">
      <TriangleAlert />
      <span className="ellipsis">
        The {ADDRESS_TITLES[kind]} differs: <span className="mono">{spell(left)}</span> on the left,{' '}
        <span className="mono">{spell(right)}</span> on the right.
      </span>
    </div>
  ))
}

/** For two images whose bytes are all the same, such as "Only the start address differs". */
export function summaryOf(differences: readonly AddressDifference[]): string {
  const titles = differences.map(({ kind }) => ADDRESS_TITLES[kind])
  return `Only the ${titles.join(' and the ')} ${titles.length === 1 ? 'differs' : 'differ'}`
}
