import { type PointerEvent, useEffect, useEffectEvent, useRef, useState } from 'react'
import type { Pane } from '#shared/protocol/pane'
import type { Column } from '#shared/protocol/view-position'
import { clamp, contains, type Range, rangeAt } from '#shared/range'
import { type Cells, type Mark, offsetsOfCell } from './cells'
import type { HoveredCell } from './CellTooltip'
import { columnAt, type Geometry, indexAt, isOnAddress } from './geometry'
import type { FontMetrics } from './metrics'
import { scrollByRows } from './navigation'
import { cursorAt, extendedTo } from './selection'
import { changeView, type Focus, focusIn, setSelection } from './view'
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
  /** A drag that starts on an address selects whole rows. */
  readonly firstRow: Range | undefined
}

/** Is told of a plain click: the byte that it was on, and the marks there. */
export type CellClickHandler = (pane: Pane, offset: number, marks: readonly Mark[]) => void

interface PointerTarget {
  readonly focus: Focus
  readonly frame: Frame
  readonly cells: Cells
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
  readonly onPointerLeave: () => void
  readonly onLostPointerCapture: () => void
}

/** Selects with the pointer, in the element that holds a grid's rows. Dragging past its edges scrolls. */
export function usePointer({
  focus,
  frame,
  cells,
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
    offsetsOfCell(cells, cellAt(element, point, column))
  const rowAt = (element: HTMLElement, point: Point): Range => {
    const first = (frame.top + clamp(positionOf(element, point).row, 0, frame.rows)) * frame.columns
    return {
      start: offsetsOfCell(cells, first).start,
      end: offsetsOfCell(cells, first + frame.columns - 1).end,
    }
  }

  const extend = (element: HTMLElement, point: Point, column: Column): void => {
    const { selection } = focusIn(frame.tab, undefined, pane.side)
    setSelection(pane, extendedTo(selection, offsetsAt(element, point, column)))
  }

  /** Selects whole rows, from one to the row of the pointer. */
  const selectRows = (from: Range, element: HTMLElement, point: Point): void => {
    const to = rowAt(element, point)
    setSelection(
      pane,
      to.start >= from.start ? { anchor: from.start, head: to.end } : { anchor: from.end, head: to.start },
    )
  }

  const dragTo = ({ element, column, firstRow }: Drag, point: Point): void =>
    firstRow ? selectRows(firstRow, element, point) : extend(element, point, column)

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
      const { start } = offsetsAt(element, event, column)
      changeView(pane.tab, { side: pane.side, column })
      // The context menu acts on the selection that it was opened over.
      if (event.button !== 0 && contains(focus.range, start)) return
      // The addresses stay where they are while the bytes scroll sideways.
      const fromLeft =
        (event.clientX - element.parentElement!.getBoundingClientRect().left) / metrics.characterWidth
      const clicked = isOnAddress(geometry, fromLeft) ? rowAt(element, event) : undefined
      const firstRow = clicked && event.shiftKey ? rangeAt(focus.selection.anchor, 0) : clicked
      if (firstRow) selectRows(firstRow, element, event)
      else if (event.shiftKey) extend(element, event, column)
      else setSelection(pane, cursorAt(start))
      if (event.button !== 0) return
      element.setPointerCapture(event.pointerId)
      pointer.current = undefined
      setDrag({ element, column, firstRow, from: { clientX: event.clientX, clientY: event.clientY } })
    },
    onPointerMove({ clientX, clientY, currentTarget }): void {
      const column = columnAt(geometry, positionOf(currentTarget, { clientX, clientY }).x)
      onHover(drag ? undefined : { cell: cellAt(currentTarget, { clientX, clientY }, column), column })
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
      if (!drag || drag.firstRow || pointer.current || event.shiftKey || event.altKey) return
      const cell = cellAt(drag.element, event, drag.column)
      const marks = cells.marks.filter((mark) => contains(mark, cell))
      onCellClick?.(pane, offsetsOfCell(cells, cell).start, marks)
    },
    onPointerLeave: () => onHover(undefined),
    onLostPointerCapture: () => setDrag(undefined),
  }
}
