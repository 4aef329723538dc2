import type { ReactNode } from 'react'
import { DifferenceList } from './DifferenceList'
import type { ListProps } from './extension-points'
import { Totals } from './Totals'

/** The list of all differences, under a bar with their totals. `children` go at the start of that bar. */
export function PlainDifferences({
  tab,
  current,
  children,
}: ListProps & { readonly children?: ReactNode }): ReactNode {
  return (
    <>
      <div className="list-bar">
        {children}
        <Totals tab={tab} />
      </div>
      <DifferenceList tab={tab} current={current?.index} />
    </>
  )
}
