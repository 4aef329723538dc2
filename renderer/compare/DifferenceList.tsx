import { type KeyboardEvent, type ReactNode, useCallback, useId, useRef, useState } from 'react'
import type { Difference } from '#shared/api'
import type { Side } from '#shared/comparison'
import { formatCount, formatHex, formatNumber, formatOffset, type Radix } from '#shared/format'
import { lengthOf, rangeAt } from '#shared/range'
import type { ComparisonTabState } from '#shared/state'
import { jump } from '../grid/navigation'
import { cursorAt } from '../grid/selection'
import { inTurn } from '../grid/turns'
import { Scrollbar } from '../ui/Scrollbar'
import { clampTop, topShowing, useWheel } from '../ui/scrolling'
import { useSize } from '../ui/use-size'
import { api } from '../workspace/connection'
import { useSettings } from '../workspace/store'
import { useLatest } from '../workspace/use-latest'
import { step, visit } from './actions'

const ROW_HEIGHT = 24
const HEADINGS = ['#', 'Kind', 'Left', 'Right', 'Size', 'Bytes']
const STEPS: Partial<Record<string, 1 | -1>> = { ArrowDown: 1, ArrowUp: -1 }
/** So that both sides of a change fit on the line. */
const PREVIEW_OF_CHANGE = 8

interface Props {
  readonly tab: ComparisonTabState
  readonly current: number | undefined
}

export function DifferenceList({ tab, current }: Props): ReactNode {
  const id = useId()
  const body = useRef<HTMLDivElement>(null)
  const { radix } = useSettings()
  const [place, setPlace] = useState<{ top: number; current?: number }>({ top: 0 })
  const visible = Math.max(1, Math.floor(useSize(body).height / ROW_HEIGHT))
  const scroll = {
    top: clampTop({ top: place.top, visible, total: tab.differences }),
    visible,
    total: tab.differences,
  }
  const { top } = scroll
  if (place.current !== current)
    setPlace({ top: current === undefined ? top : topShowing(current, scroll), current })
  useWheel(body, ROW_HEIGHT, (rows) =>
    setPlace((old) => ({ ...old, top: clampTop({ ...scroll, top: old.top + rows }) })),
  )

  const rows = useLatest(
    useCallback(() => api.readDifferences(tab.id, rangeAt(top, visible + 1)), [tab, top, visible]),
  )
  const onKeyDown = ({ key, altKey }: KeyboardEvent): void => {
    const direction = STEPS[key]
    if (direction && !altKey) inTurn((focus) => step(focus, direction))
  }

  return (
    <div className="differences">
      <div className="difference dim" aria-hidden>
        {HEADINGS.map((heading) => (
          <span key={heading}>{heading}</span>
        ))}
      </div>
      <div ref={body} className="difference-rows">
        <div
          id={id}
          role="listbox"
          aria-label="Differences"
          tabIndex={0}
          onKeyDown={onKeyDown}
          onMouseDown={(event) => event.preventDefault()}
        >
          {rows?.map((difference) => (
            <DifferenceRow
              key={difference.index}
              difference={difference}
              radix={radix}
              isCurrent={difference.index === current}
            />
          ))}
        </div>
        {scroll.total > visible && (
          <Scrollbar scroll={scroll} controls={id} onScroll={(row) => setPlace({ top: row, current })} />
        )}
      </div>
    </div>
  )
}

interface RowProps {
  readonly difference: Difference
  readonly radix: Radix
  readonly isCurrent: boolean
}

function DifferenceRow({ difference, radix, isCurrent }: RowProps): ReactNode {
  const { index, kind, ranges, otherEnd } = difference
  const [left, right] = [lengthOf(ranges[0]), lengthOf(ranges[1])]
  const size =
    kind === 'changed' && left !== right
      ? `${formatNumber(left)} → ${formatCount(right, 'byte')}`
      : formatCount(Math.max(left, right), 'byte')
  return (
    <div
      className="difference"
      role="option"
      aria-selected={isCurrent}
      onPointerDown={() => inTurn((focus) => visit(focus, difference))}
    >
      <span className="dim">{formatNumber(index + 1)}</span>
      <span>
        <span className={`pill kind ${kind}`}>{kind}</span>
      </span>
      <span className="mono">{formatOffset(ranges[0].start, radix)}</span>
      <span className="mono">{formatOffset(ranges[1].start, radix)}</span>
      <span className="ellipsis">{size}</span>
      {otherEnd ? (
        <span
          className="mono dim ellipsis link"
          onPointerDown={(event) => {
            event.stopPropagation()
            inTurn(({ tab }) => jump({ tab: tab.id, side: otherEnd.side }, cursorAt(otherEnd.offset)))
          }}
        >
          {otherEnd.side === 0 ? 'from' : 'to'} {formatOffset(otherEnd.offset, radix)} on the{' '}
          {otherEnd.side === 0 ? 'left' : 'right'}
        </span>
      ) : (
        <span className="mono dim ellipsis">{previewOf(difference)}</span>
      )}
    </div>
  )
}

function previewOf({ kind, ranges, previews }: Difference): string {
  const preview = (side: Side): string => {
    const bytes = previews[side].subarray(0, kind === 'changed' ? PREVIEW_OF_CHANGE : undefined)
    return formatHex(bytes) + (bytes.length < lengthOf(ranges[side]) ? ' …' : '')
  }
  return [preview(0), preview(1)].filter(Boolean).join(' → ')
}
