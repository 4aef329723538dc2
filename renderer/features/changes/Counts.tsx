import type { ReactNode } from 'react'
import { formatAddressCount } from '#shared/features/changes'
import { formatCount } from '#shared/text/format'
import type { ComparisonProps } from '../compare'
import { useChanges } from './state'

/** Between them, these account for every byte that differs. */
export function Counts({ tab }: ComparisonProps): ReactNode {
  const { isShown, status, found } = useChanges(tab.id) ?? {}
  if (!isShown || !found || tab.differences === 0) return undefined
  const { changeCount, shiftedCount, ignoredCount, ignoredShiftedCount, summary } = found

  return (
    <div className="totals" aria-busy={status !== 'ready'}>
      <span className="pill changed">{formatCount(changeCount, 'change')}</span>
      {summary !== undefined && (
        <span className="pill shifted">{formatAddressCount(shiftedCount, 'shifted')}</span>
      )}
      {ignoredCount > 0 && (
        <span className="pill ignored">{formatCount(ignoredCount, 'ignored change')}</span>
      )}
      {ignoredShiftedCount > 0 && (
        <span className="pill ignored">{formatAddressCount(ignoredShiftedCount, 'ignored shifted')}</span>
      )}
    </div>
  )
}

export function ReadAs({ tab }: ComparisonProps): ReactNode {
  const summary = useChanges(tab.id)?.found?.summary
  return summary && <span className="dim">{summary} · </span>
}
