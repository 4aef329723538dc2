import { type ReactNode, useEffect, useRef } from 'react'
import type { Side } from '#shared/comparison'
import { formatDigits, type Radix } from '#shared/format'
import { clamp, contains, lengthOf, rangeAt } from '#shared/range'
import { focusGrid } from '../ui/focus'
import { cellOfOffset, type Cells, cellsOfStyled, marksByRow, offsetsOfCell } from './cells'
import { extentOf, type Geometry, GROUP } from './geometry'
import { onGridKey } from './keys'
import type { Metrics } from './metrics'
import { COLUMNS, placeOf, Row } from './Row'
import type { Palette } from './runs'
import { cursorOf } from './selection'
import { usePointer } from './use-pointer'
import { changeView, focusIn, useView } from './view'
import type { Frame } from './viewport'

interface Props {
  readonly frame: Frame
  readonly cells: Cells
  readonly side: Side
  readonly geometry: Geometry
  readonly metrics: Metrics
  readonly palette: Palette
  readonly radix: Radix
  readonly hasHeader: boolean
}

/** One pane of addresses, hex and text. */
export function Grid({ frame, cells, side, geometry, metrics, palette, radix, hasHeader }: Props): ReactNode {
  const { tab, top, columns } = frame
  const element = useRef<HTMLDivElement>(null)
  const view = useView(tab.id)
  const focus = focusIn(tab, view, side)
  const isActive = view.side === side
  const pointer = usePointer({ focus, frame, cells, geometry, metrics })

  const rows = Math.min(frame.rows + 1, Math.floor(tab.cells / columns) + 1 - top)
  const visible = rangeAt(top * columns, rows * columns)
  const marks = marksByRow(
    [...cells.marks, ...cellsOfStyled(cells, { ...focus.range, style: 'selected' })],
    visible,
    columns,
  )
  const cursor = cellOfOffset(cells, cursorOf(focus.selection), focus.document.size, tab.cells)
  const cursorIndex = cursor === undefined ? undefined : cursor % columns

  useEffect(() => {
    if (isActive) focusGrid()
  }, [isActive])
  useEffect(() => {
    if (!isActive || cursorIndex === undefined) return
    const { left, width } = extentOf(geometry, view.column, cursorIndex, cursorIndex + 1)
    const scroller = element.current!
    const [start, end] = [
      (left - geometry.hexStart) * metrics.characterWidth,
      (left + width + 1) * metrics.characterWidth,
    ]
    scroller.scrollLeft = clamp(scroller.scrollLeft, end - scroller.clientWidth, start)
  }, [isActive, cursorIndex, view.column, geometry, metrics])

  const renderRow = (index: number): ReactNode => {
    const first = (top + index) * columns
    const offsets = {
      start: offsetsOfCell(cells, first).start,
      end: offsetsOfCell(cells, first + columns - 1).end,
    }
    const hasAddress = lengthOf(offsets) > 0 || first + columns > tab.cells
    return (
      <Row
        // Rows that scroll out are reused for those that scroll in.
        key={(top + index) % (frame.rows + 1)}
        address={hasAddress ? formatAddress(offsets.start, radix, geometry.addressDigits) : ''}
        bytes={cells.bytes.slice(first - cells.range.start, first - cells.range.start + columns)}
        marks={marks[index] ?? []}
        geometry={geometry}
        palette={palette}
      />
    )
  }

  return (
    <div
      ref={element}
      className="grid"
      role="grid"
      aria-label={focus.document.name}
      tabIndex={0}
      data-keyboard-home={isActive || undefined}
      onFocus={() => changeView(tab.id, { side })}
      onKeyDown={(event) => onGridKey(event, focus)}
    >
      {hasHeader && <Header columns={columns} radix={radix} />}
      <div className="rows" role="rowgroup" {...pointer}>
        {Array.from({ length: rows }, (_, index) => renderRow(index))}
        {isActive &&
          cursor !== undefined &&
          contains(visible, cursor) &&
          COLUMNS.map((column) => (
            <div
              key={column}
              className={column === view.column ? 'cursor active' : 'cursor'}
              style={{
                ...placeOf(geometry, column, cursor % columns, (cursor % columns) + 1),
                top: (Math.floor(cursor / columns) - top) * metrics.rowHeight,
              }}
            />
          ))}
      </div>
    </div>
  )
}

function Header({ columns, radix }: { readonly columns: number; readonly radix: Radix }): ReactNode {
  const labels = Array.from(
    { length: columns },
    (_, index) =>
      formatDigits(index, radix).padStart(2, '0').slice(-2) + (index % GROUP === GROUP - 1 ? '  ' : ' '),
  )
  return (
    <div className="column-header" aria-hidden>
      <div className="hex">{labels.join('')}</div>
    </div>
  )
}

function formatAddress(offset: number, radix: Radix, digits: number): string {
  return formatDigits(offset, radix).padStart(digits, radix === 16 ? '0' : ' ')
}
