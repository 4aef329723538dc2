import { type MouseEvent, type PointerEvent, useEffect, useEffectEvent, useRef, useState } from 'react'
import type { Pane } from '#shared/protocol/pane'
import type { Column } from '#shared/protocol/view-position'
import { clamp, contains, type Range, rangeAt } from '#shared/range'
import { type Cells, type Mark, marksOfRange, offsetsOfCell } from './cells'
import type { HoveredCell } from './CellTooltip'
import { doubleClickHandlers } from './double-click'
import { enqueueOnFocus } from './focus-actions'
import { columnAt, type Geometry, indexAt, isOnAddress } from './geometry'
import type { FontMetrics } from './metrics'
import { scrollByRows } from './navigation'
import { cursorAt, originOf, selectionBetween } from './selection'
import { offsetsOfSpan, type SpanReaders } from './spans'
import { changeView, type Focus, setSelection } from './view'
import type { Frame } from './viewport'

const EDGE_SCROLL_MS = 30
/** A press that wanders by less than this many pixels is a click. */
const CLICK_TOLERANCE = 3

interface Point {
  readonly clientX: number
  readonly clientY: number
}

interface Drag {
  readonly element: HTMLElement
  readonly from: Point
  readonly column: Column
  /** The bytes that the selection began with. */
  readonly origin: Range
  /** A drag that starts on an address selects whole rows. */
  readonly isByRows: boolean
}

/** Is told of a plain click: the byte that it was on, and the marks there. */
export type CellClickHandler = (pane: Pane, offset: number, marks: readonly Mark[]) => void

interface PointerTarget {
  readonly focus: Focus
  readonly frame: Frame
  readonly cells: Cells
  readonly spans: SpanReaders
  readonly geometry: Geometry
  readonly metrics: FontMetrics
  readonly onCellClick: CellClickHandler | undefined
  /** Is told of the cell under the pointer while no button is down, and of none otherwise. */
  readonly onHover: (hovered: HoveredCell | undefined) => void
}

interface Handlers {
  readonly onPointerDown: (event: PointerEvent<HTMLElement>) => void
  readonly onPointerMove: (event: PointerEvent<HTMLElement>) => void
  readonly onPointerUp: (event: PointerEvent<HTMLElement>) => void
  readonly onDoubleClick: (event: MouseEvent<HTMLElement>) => void
  readonly onPointerLeave: () => void
  readonly onLostPointerCapture: () => void
}

/** Selects with the pointer, in the element that holds a grid's rows. Dragging past its edges scrolls. */
export function usePointer({
  focus,
  frame,
  cells,
  spans,
  geometry,
  metrics,
  onCellClick,
  onHover,
}: PointerTarget): Handlers {
  const { pane } = focus
  const [drag, setDrag] = useState<Drag>()
  const pointer = useRef<Point>(undefined)

  const positionOf = (element: HTMLElement, { clientX, clientY }: Point): { x: number; row: number } => {
    const { left, top } = element.getBoundingClientRect()
    return {
      x: (clientX - left) / metrics.characterWidth,
      row: Math.floor((clientY - top) / metrics.rowHeight),
    }
  }
  const cellAt = (element: HTMLElement, point: Point, column: Column): number => {
    const { x, row } = positionOf(element, point)
    return (frame.top + clamp(row, 0, frame.rows)) * frame.columns + indexAt(geometry, column, x)
  }
  const offsetsAt = (element: HTMLElement, point: Point, column: Column): Range =>
    offsetsOfSpan(cells, spans[column](cellAt(element, point, column)))
  const rowAt = (element: HTMLElement, point: Point): Range => {
    const first = (frame.top + clamp(positionOf(element, point).row, 0, frame.rows)) * frame.columns
    return offsetsOfSpan(cells, rangeAt(first, frame.columns))
  }
  /** The addresses stay where they are while the bytes scroll sideways. */
  const isOnAddresses = (element: HTMLElement, { clientX }: Point): boolean =>
    isOnAddress(
      geometry,
      (clientX - element.parentElement!.getBoundingClientRect().left) / metrics.characterWidth,
    )
  /** The word or the character that the selection began with, or just its byte if that is out of view. */
  const originIn = (column: Column): Range => {
    const byte = rangeAt(originOf(focus.selection), 1)
    const [mark] = marksOfRange(cells, { ...byte, style: 'selected' })
    return mark ? offsetsOfSpan(cells, spans[column](mark.start)) : byte
  }
  const dragTo = ({ element, column, origin, isByRows }: Drag, point: Point): void =>
    setSelection(
      pane,
      selectionBetween(origin, isByRows ? rowAt(element, point) : offsetsAt(element, point, column)),
    )

  const scrollAtEdges = useEffectEvent(() => {
    if (!drag || !pointer.current) return
    const { row } = positionOf(drag.element, pointer.current)
    const beyond = row - clamp(row, 0, frame.rows - 1)
    // The further out, the faster.
    if (beyond !== 0) scrollByRows(pane.tab, Math.sign(beyond) * Math.ceil(beyond ** 2 / 2))
    const scroller = drag.element.parentElement!
    const { left, right } = scroller.getBoundingClientRect()
    scroller.scrollBy(pointer.current.clientX - clamp(pointer.current.clientX, left + 8, right - 8), 0)
    dragTo(drag, pointer.current)
  })
  useEffect(() => {
    const timer = drag && setInterval(scrollAtEdges, EDGE_SCROLL_MS)
    return () => clearInterval(timer)
  }, [drag])

  return {
    onPointerDown(event): void {
      const element = event.currentTarget
      const column = columnAt(geometry, positionOf(element, event).x)
      const clicked = offsetsAt(element, event, column)
      changeView(pane.tab, { side: pane.side, column })
      // The context menu acts on the selection that it was opened over.
      if (event.button !== 0 && contains(focus.range, clicked.start)) return
      const isByRows = isOnAddresses(element, event)
      const extended = isByRows ? rangeAt(focus.selection.anchor, 0) : originIn(column)
      const origin = event.shiftKey ? extended : isByRows ? rowAt(element, event) : clicked
      const started = {
        element,
        column,
        origin,
        isByRows,
        from: { clientX: event.clientX, clientY: event.clientY },
      }
      if (isByRows || event.shiftKey) dragTo(started, event)
      else setSelection(pane, cursorAt(clicked.start))
      if (event.button !== 0) return
      element.setPointerCapture(event.pointerId)
      pointer.current = undefined
      setDrag(started)
    },
    onPointerMove({ clientX, clientY, currentTarget }): void {
      const column = columnAt(geometry, positionOf(currentTarget, { clientX, clientY }).x)
      const cell = cellAt(currentTarget, { clientX, clientY }, column)
      onHover(drag ? undefined : { cell, column })
      // A long entry of a table is squeezed into its cells, so it is spelled out here.
      const { text } = spans.text(cell)
      currentTarget.title = column === 'text' && text.length > 2 ? text : ''
      if (
        !drag ||
        (!pointer.current &&
          Math.hypot(clientX - drag.from.clientX, clientY - drag.from.clientY) < CLICK_TOLERANCE)
      )
        return
      pointer.current = { clientX, clientY }
      dragTo(drag, pointer.current)
    },
    onPointerUp(event): void {
      if (!drag || drag.isByRows || pointer.current || event.shiftKey || event.altKey) return
      const cell = cellAt(drag.element, event, drag.column)
      const marks = cells.marks.filter((mark) => contains(mark, cell))
      onCellClick?.(pane, offsetsOfCell(cells, cell).start, marks)
    },
    onDoubleClick(event): void {
      if (event.shiftKey || isOnAddresses(event.currentTarget, event)) return
      for (const handle of doubleClickHandlers.items) enqueueOnFocus(handle)
    },
    onPointerLeave: () => onHover(undefined),
    onLostPointerCapture: () => setDrag(undefined),
  }
}
