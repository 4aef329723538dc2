import type { ReactNode } from 'react'
import type { ComparisonTabState } from '#shared/contracts/compare'
import { MARK_KINDS, SIGNS } from '#shared/features/diff'
import { formatCount } from '#shared/text/format'

/** How many bytes differ in each way. */
export function Totals({ tab: { totals } }: { readonly tab: ComparisonTabState }): ReactNode {
  return (
    <div className="totals">
      {MARK_KINDS.filter((kind) => totals[kind] > 0).map((kind) => (
        <span key={kind} className={`pill ${kind}`}>
          {SIGNS[kind]} {formatCount(totals[kind], 'byte')} {kind}
        </span>
      ))}
    </div>
  )
}
