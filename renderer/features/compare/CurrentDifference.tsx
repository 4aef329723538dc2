import type { ReactNode } from 'react'
import type { ComparisonTabState, Difference } from '#shared/contracts/compare'
import { lengthOf } from '#shared/range'
import { formatCount, formatNumber, formatOffset } from '#shared/text/format'
import { Slot } from '../../core/extensions/Slot'
import { differenceDetails } from './extension-points'

interface Props {
  readonly tab: ComparisonTabState
  readonly difference: Difference | undefined
}

/** Announces the difference that the user has stepped to, and shows which field it starts in. */
export function CurrentDifference({ tab, difference }: Props): ReactNode {
  const side = difference && lengthOf(difference.ranges[0]) === 0 ? 1 : 0
  const range = difference?.ranges[side]
  return (
    <>
      <output className="unseen" aria-label="Difference">
        {range &&
          `${formatNumber(difference.index + 1)} of ${formatCount(tab.listed.count, tab.listed.noun)}: ${difference.kind}, ` +
            `${formatCount(lengthOf(range), 'byte')} at ${formatOffset(tab.documents[side].base + range.start)}`}
      </output>
      {range && !tab.listed.isRefined && (
        <Slot point={differenceDetails} props={{ tab, side, offset: range.start }} />
      )}
    </>
  )
}
