import { type ReactNode, useEffect, useMemo, useRef, useState } from 'react'
import type { Side } from '#shared/protocol/pane'
import { clamp, contains, type Range, rangeAt } from '#shared/range'
import { formatDigits, type Radix } from '#shared/text/format'
import { focusGrid, isInTextField } from '../ui/focus'
import { useSize } from '../ui/use-size'
import { Canvas } from './Canvas'
import { cellOfOffset, type Cells, type Mark, marksOfRange } from './cells'
import { CellTooltip, type HoveredCell, tooltipSourceAt } from './CellTooltip'
import { Cursor } from './Cursor'
import { BYTES_PER_GROUP, extentOf } from './geometry'
import { onGridKey } from './keys'
import type { GridAppearance } from './paint'
import { rowsOf } from './rows'
import { ScreenReaderCursor } from './ScreenReaderCursor'
import { ScreenReaderRows } from './ScreenReaderRows'
import { cursorOf } from './selection'
import { useEqualBytes } from './use-equal-bytes'
import { useHighlights } from './use-highlights'
import { type CellClickHandler, usePointer } from './use-pointer'
import { changeView, useFocus, useView } from './view'
import type { Frame } from './viewport'

interface Props {
  readonly frame: Frame
  readonly cells: Cells
  readonly side: Side
  readonly appearance: GridAppearance
  readonly radix: Radix
  readonly hasHeader: boolean
  readonly outlined: Range | undefined
  readonly onCellClick: CellClickHandler | undefined
}

/** One pane of addresses, hex and text. */
export function Grid({
  frame,
  cells,
  side,
  appearance,
  radix,
  hasHeader,
  outlined,
  onCellClick,
}: Props): ReactNode {
  const { tab, top, columns } = frame
  const { geometry, metrics } = appearance
  const element = useRef<HTMLDivElement>(null)
  const size = useSize(element)
  const [scrollLeft, setScrollLeft] = useState(0)
  const view = useView(tab.id)
  const focus = useFocus(tab, side)
  const highlights = useHighlights(focus, cells)
  const equalBytes = useEqualBytes(tab, cells)
  const isActive = view.side === side
  const [hovered, setHovered] = useState<HoveredCell & { readonly top: number }>()
  const onHover = (own: HoveredCell | undefined): void =>
    setHovered(own && tooltipSourceAt(cells, own.cell) && { ...own, top })
  const pointer = usePointer({ focus, frame, cells, geometry, metrics, onCellClick, onHover })

  const { start, end } = focus.range
  const { base } = focus.document
  const rows = useMemo(() => {
    // Tints lie under all else. The selection covers differences, but not a gap, the line under unsaved bytes, or what is pointed at.
    const layerOf = ({ style }: Mark): number =>
      style.startsWith('tint') ? -1 : Number(style === 'gap' || style === 'unsaved' || style === 'pointed')
    const marks = [
      ...cells.marks,
      ...highlights,
      ...equalBytes,
      ...(outlined ? marksOfRange(cells, { ...outlined, style: 'outlined' }) : []),
      ...marksOfRange(cells, { start, end, style: 'selected' }),
    ].toSorted((a, b) => layerOf(a) - layerOf(b))
    return rowsOf(frame, cells, marks, { base, radix, digits: geometry.addressDigits })
  }, [frame, cells, highlights, equalBytes, outlined, start, end, base, radix, geometry])
  const cursor =
    focus.gapCell ?? cellOfOffset(cells, cursorOf(focus.selection), focus.document.size, tab.cells)
  const cursorIndex = isActive && cursor !== undefined ? cursor % columns : undefined

  const isInView = cursor !== undefined && contains(rangeAt(top * columns, rows.length * columns), cursor)
  const position = isInView ? { row: Math.floor(cursor / columns) - top, index: cursor % columns } : undefined

  const hasBeenShown = useRef(false)
  useEffect(() => {
    // A grid appears once its bytes have come. By then the user may be typing in a field, and that must not become an edit.
    if (isActive && (hasBeenShown.current || !isInTextField())) focusGrid()
    hasBeenShown.current = true
  }, [isActive])
  useEffect(() => {
    if (cursorIndex === undefined) return
    const { left, width } = extentOf(geometry, view.column, cursorIndex, cursorIndex + 1)
    const scroller = element.current!
    const maxScroll = (left - geometry.hexStart) * metrics.characterWidth
    scroller.scrollLeft = clamp(
      scroller.scrollLeft,
      (left + width + 1) * metrics.characterWidth - scroller.clientWidth,
      maxScroll,
    )
  }, [cursorIndex, view.column, geometry, metrics])

  return (
    <div
      ref={element}
      className="grid"
      role="group"
      aria-label={focus.document.name}
      data-cursor={isActive ? cursorOf(focus.selection) : undefined}
      onMouseDown={(event) => {
        event.preventDefault()
        event.currentTarget.querySelector('textarea')?.focus({ preventScroll: true })
      }}
      onFocus={() => isActive || changeView(tab.id, { side })}
      onKeyDown={(event) => onGridKey(event, focus)}
      onScroll={(event) => setScrollLeft(event.currentTarget.scrollLeft)}
    >
      {hasHeader && <Header columns={columns} radix={radix} />}
      <div className="rows" {...pointer}>
        <Canvas rows={rows} appearance={appearance} size={size} scrollLeft={scrollLeft} />
        <Cursor
          appearance={appearance}
          pane={focus.pane}
          column={view.column}
          isActive={isActive}
          position={position}
        />
        {hovered?.top === top && (
          <CellTooltip key={hovered.cell} {...hovered} pane={focus.pane} {...{ frame, cells, appearance }} />
        )}
      </div>
      <ScreenReaderRows label={`Bytes of ${focus.document.name}`} rows={rows} palette={appearance.palette} />
      {isActive && (
        <ScreenReaderCursor
          focus={focus}
          value={cursor === undefined ? undefined : cells.values[cursor - cells.range.start]}
          palette={appearance.palette}
        />
      )}
    </div>
  )
}

function Header({ columns, radix }: { readonly columns: number; readonly radix: Radix }): ReactNode {
  const labelOf = (index: number): string => formatDigits(index, radix).padStart(2, '0').slice(-2)
  const labels = Array.from(
    { length: columns },
    (_, index) => labelOf(index) + (index % BYTES_PER_GROUP === BYTES_PER_GROUP - 1 ? '  ' : ' '),
  )
  return (
    <div className="column-header" aria-hidden>
      {labels.join('')}
    </div>
  )
}
