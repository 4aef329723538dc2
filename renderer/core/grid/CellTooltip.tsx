import { Tooltip } from 'radix-ui'
import { type ReactNode, useEffect, useState } from 'react'
import type { Pane } from '#shared/protocol/pane'
import type { Column } from '#shared/protocol/view-position'
import { contains } from '#shared/range'
import { cellTooltips } from './cell-tooltips'
import { type Cells, offsetsOfCell } from './cells'
import { extentOf } from './geometry'
import type { GridAppearance } from './paint-context'
import type { Frame } from './viewport'

const DELAY_MS = 300

export interface HoveredCell {
  readonly cell: number
  readonly column: Column
}

interface Props extends HoveredCell {
  readonly pane: Pane
  readonly frame: Frame
  readonly cells: Cells
  readonly appearance: GridAppearance
}

export function tooltipSourceAt(
  { marks }: Cells,
  cell: number,
): (typeof cellTooltips.items)[number] | undefined {
  return cellTooltips.items.find(({ style }) =>
    marks.some((mark) => mark.style === style && contains(mark, cell)),
  )
}

export function CellTooltip({ cell, column, pane, frame, cells, appearance }: Props): ReactNode {
  const [text, setText] = useState<string>()
  const source = tooltipSourceAt(cells, cell)
  const offset = offsetsOfCell(cells, cell).start

  useEffect(() => {
    const timer = setTimeout(() => void source?.describe(pane, offset).then(setText), DELAY_MS)
    return () => clearTimeout(timer)
  }, [source, pane, offset])

  const { rowHeight } = appearance.metrics
  const index = cell % frame.columns
  const { left, width } = extentOf(appearance.geometry, column, index, index + 1)
  const top = (Math.floor(cell / frame.columns) - frame.top) * rowHeight
  return (
    <Tooltip.Root open={source !== undefined && text !== undefined}>
      <Tooltip.Trigger asChild>
        <div
          className="tooltip-anchor"
          style={{ left: `${left}ch`, width: `${width}ch`, top, height: rowHeight }}
        />
      </Tooltip.Trigger>
      <Tooltip.Portal>
        <Tooltip.Content className="floating tooltip" side="bottom" sideOffset={6} collisionPadding={8}>
          {text}
        </Tooltip.Content>
      </Tooltip.Portal>
    </Tooltip.Root>
  )
}
