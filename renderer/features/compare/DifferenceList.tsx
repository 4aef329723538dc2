import { type ReactNode, useCallback } from 'react'
import type { ComparisonTabState, DifferenceRow } from '#shared/contracts/compare'
import type { Side } from '#shared/protocol/pane'
import { contains, lengthOf, type Range } from '#shared/range'
import { formatHex, formatNumber, formatOffset } from '#shared/text/format'
import { enqueueOnFocus } from '../../core/grid/focus-actions'
import { jumpTo } from '../../core/grid/navigation'
import { cursorAt } from '../../core/grid/selection'
import { useSettings } from '../../core/store/workspace'
import { RowList } from '../../core/ui/RowList'
import { goToDifference } from './actions'
import { compareApi } from './api'
import { formatSizes } from './format-sizes'

const HEADINGS = ['#', 'Kind', 'Left', 'Right', 'Size', 'Bytes']
/** A change shows this many bytes of each side, so that both fit on the line. */
const PREVIEW_OF_CHANGE = 8

interface Props {
  readonly tab: ComparisonTabState
  readonly current: number | undefined
}

export function DifferenceList({ tab, current }: Props): ReactNode {
  const { radix } = useSettings()
  const addressOf = (side: Side, offset: number): string =>
    formatOffset(tab.documents[side].base + offset, radix)
  const read = useCallback(
    (indexes: Range) => compareApi.readDifferences({ tab: tab.id, rows: indexes }),
    [tab],
  )
  return (
    <>
      <div className="difference dim" aria-hidden>
        {HEADINGS.map((heading) => (
          <span key={heading}>{heading}</span>
        ))}
      </div>
      <RowList<DifferenceRow>
        label="Differences"
        rowClass="difference"
        keepsFocusElsewhere
        total={tab.differences}
        current={current}
        read={read}
        onSelect={(difference) => enqueueOnFocus((focus) => goToDifference(focus, difference))}
      >
        {(difference) => <Row difference={difference} addressOf={addressOf} />}
      </RowList>
    </>
  )
}

interface RowProps {
  readonly difference: DifferenceRow
  readonly addressOf: (side: Side, offset: number) => string
}

function Row({ difference, addressOf }: RowProps): ReactNode {
  const { index, kind, ranges, otherEnd } = difference
  return (
    <>
      <span className="dim">{formatNumber(index + 1)}</span>
      <span>
        <span className={`pill kind ${kind}`}>{kind}</span>
      </span>
      <span className="mono">{addressOf(0, ranges[0].start)}</span>
      <span className="mono">{addressOf(1, ranges[1].start)}</span>
      <span className="ellipsis">{formatSizes(ranges)}</span>
      {otherEnd ? (
        <span
          className="mono dim ellipsis link"
          onPointerDown={(event) => {
            event.stopPropagation()
            enqueueOnFocus(({ tab }) =>
              jumpTo({ tab: tab.id, side: otherEnd.side }, cursorAt(otherEnd.offset)),
            )
          }}
        >
          {otherEnd.side === 0 ? 'from' : 'to'} {addressOf(otherEnd.side, otherEnd.offset)} on the{' '}
          {otherEnd.side === 0 ? 'left' : 'right'}
        </span>
      ) : (
        <span className="mono dim ellipsis">{previewOf(difference)}</span>
      )}
    </>
  )
}

function previewOf({ kind, ranges, previews, previewGaps }: DifferenceRow): string {
  const preview = (side: Side): string => {
    const bytes = previews[side].subarray(0, kind === 'changed' ? PREVIEW_OF_CHANGE : undefined)
    const digits = Array.from(bytes, (byte, index) =>
      previewGaps[side].some((gap) => contains(gap, index)) ? '--' : formatHex(Uint8Array.of(byte)),
    )
    return digits.join(' ') + (bytes.length < lengthOf(ranges[side]) ? ' …' : '')
  }
  return [preview(0), preview(1)].filter(Boolean).join(' → ')
}
