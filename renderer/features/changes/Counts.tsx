import type { ReactNode } from 'react'
import { formatAddressCount, formatIgnoredCounts } from '#shared/features/changes'
import { formatCount } from '#shared/text/format'
import type { ComparisonProps } from '../compare'
import { useChanges } from './state'

/** With what is ignored, these account for every byte that differs. */
export function Counts({ tab }: ComparisonProps): ReactNode {
  const { isShown, status, found } = useChanges(tab.id) ?? {}
  if (!isShown || !found || tab.differences === 0) return undefined
  const { changeCount, shiftedCount, summary } = found

  return (
    <div className="totals" aria-busy={status !== 'ready'}>
      <span className="pill changed">{formatCount(changeCount, 'change')}</span>
      {summary !== undefined && (
        <span className="pill shifted">{formatAddressCount(shiftedCount, 'shifted')}</span>
      )}
    </div>
  )
}

/** What is ignored, and what the files were read as. */
export function Summary({ tab }: ComparisonProps): ReactNode {
  const { isShown, found } = useChanges(tab.id) ?? {}
  if (!found) return undefined
  const parts = [
    ...(isShown ? formatIgnoredCounts(found) : []),
    ...(found.summary === undefined ? [] : [found.summary]),
  ]
  return <span className="dim">{parts.map((part) => `${part} · `)}</span>
}
