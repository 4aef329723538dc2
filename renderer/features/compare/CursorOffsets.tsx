import type { ReactNode } from 'react'
import type { ComparisonTabState } from '#shared/contracts/compare'
import { otherSide, type Side, SIDE_NAMES, SIDES } from '#shared/protocol/pane'
import { formatOffset } from '#shared/text/format'
import { cursorOf } from '../../core/grid/selection'
import { focusIn, useView } from '../../core/grid/view'
import { useSettings } from '../../core/store/workspace'

interface Props {
  readonly tab: ComparisonTabState
  /** The offset on the other side that faces the active cursor. */
  readonly facing: number | undefined
}

/** Where each side's own cursor is, and what the active one faces if the other is elsewhere. */
export function CursorOffsets({ tab, facing }: Props): ReactNode {
  const view = useView(tab.id)
  const { radix } = useSettings()
  const cursorOn = (side: Side): number => cursorOf(focusIn(tab, view, side).selection)
  const addressOf = (side: Side, offset: number): string =>
    formatOffset(tab.documents[side].base + offset, radix)
  const other = otherSide(view.side)

  return (
    <>
      {SIDES.map((side) => (
        <span key={side} className="mono">
          {side === 0 ? 'Left' : 'Right'} {addressOf(side, cursorOn(side))}
        </span>
      ))}
      {facing !== undefined && facing !== cursorOn(other) && (
        <span className="dim ellipsis">
          The cursor faces <span className="mono">{addressOf(other, facing)}</span> on the {SIDE_NAMES[other]}
        </span>
      )}
    </>
  )
}
