import { type CSSProperties, type ReactNode, useEffect, useMemo, useRef, useState } from 'react'
import type { Side } from '#shared/protocol/pane'
import { clamp, contains, type Range, rangeAt } from '#shared/range'
import { formatDigits } from '#shared/text/format'
import { useSettings } from '../store/workspace'
import { focusGrid, isInTextField } from '../ui/focus'
import { useSize } from '../ui/use-size'
import { Canvas } from './Canvas'
import { cellOfOffset, type Cells, type Mark, marksOfRange } from './cells'
import { CellTooltip, type HoveredCell, tooltipSourceAt } from './CellTooltip'
import { ColumnHeader } from './ColumnHeader'
import { Cursor } from './Cursor'
import { extentOf } from './geometry'
import { onGridKey } from './keys'
import type { GridAppearance } from './paint-context'
import { rowTextsOf, withMarks } from './rows'
import { ScreenReaderCursor } from './ScreenReaderCursor'
import { ScreenReaderRows } from './ScreenReaderRows'
import { cursorOf } from './selection'
import { spanReadersOf } from './spans'
import { goToOtherView } from './split'
import { useEqualBytes } from './use-equal-bytes'
import { useHighlights } from './use-highlights'
import { type CellClickHandler, usePointer } from './use-pointer'
import { changeView, type ShownView, useFocus } from './view'
import type { Frame } from './viewport'

interface Props {
  readonly frame: Frame
  readonly cells: Cells
  readonly side: Side
  /** Tells it from the tab's other grids, for a screen reader. */
  readonly label: string
  readonly appearance: GridAppearance
  readonly view: ShownView
  readonly isCurrent: boolean
  readonly hasHeader: boolean
  readonly outlined: Range | undefined
  readonly onCellClick: CellClickHandler | undefined
}

/** One pane of addresses, hex and text. */
export function Grid({
  frame,
  cells,
  side,
  label,
  appearance,
  view,
  isCurrent,
  hasHeader,
  outlined,
  onCellClick,
}: Props): ReactNode {
  const { tab, top, columns } = frame
  const { geometry, metrics } = appearance
  const element = useRef<HTMLDivElement>(null)
  const size = useSize(element)
  const [scrollLeft, setScrollLeft] = useState(0)
  const { radix, isUpperCase } = useSettings()
  const focus = useFocus(tab, side, view)
  const spans = useMemo(
    () => spanReadersOf(cells, geometry.grouping, isUpperCase),
    [cells, geometry, isUpperCase],
  )
  const highlights = useHighlights(focus, cells)
  const equalBytes = useEqualBytes(tab, view, cells)
  const isActive = isCurrent && view.side === side
  const [hovered, setHovered] = useState<HoveredCell & { readonly top: number }>()
  const onHover = (own: HoveredCell | undefined): void =>
    setHovered(own && tooltipSourceAt(cells, own.cell) && { ...own, top })
  const pointer = usePointer({ focus, frame, cells, spans, geometry, metrics, onCellClick, onHover })

  const { start, end } = focus.range
  const { base } = focus.document
  const texts = useMemo(() => {
    const formatAddress = (offset: number): string => {
      const digits = formatDigits(base + offset, radix).padStart(
        geometry.addressDigits,
        radix === 16 ? '0' : ' ',
      )
      return isUpperCase ? digits : digits.toLowerCase()
    }
    return rowTextsOf(frame, cells, spans, formatAddress)
  }, [frame, cells, spans, base, radix, isUpperCase, geometry])
  const rows = useMemo(() => {
    const marks = [
      ...cells.marks,
      ...highlights,
      ...equalBytes,
      ...(outlined ? marksOfRange(cells, { ...outlined, style: 'outlined' }) : []),
      ...marksOfRange(cells, { start, end, style: 'selected' }),
    ].toSorted((a, b) => layerOf(a) - layerOf(b))
    return withMarks(texts, frame, spans, marks)
  }, [texts, frame, cells, spans, highlights, equalBytes, outlined, start, end])

  const cursor =
    focus.gapCell ?? cellOfOffset(cells, cursorOf(focus.selection), focus.document.size, tab.cells)
  const cursorIndex = isActive && cursor !== undefined ? cursor % columns : undefined

  const isInView = cursor !== undefined && contains(rangeAt(top * columns, rows.length * columns), cursor)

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

  const style: CSSProperties & Record<`--${string}`, string> = {
    '--row-width': `${geometry.width}ch`,
    '--hex-start': `${geometry.hexStart}ch`,
  }
  return (
    <div
      ref={element}
      className="grid"
      style={style}
      role="group"
      aria-label={label}
      data-cursor={isActive ? cursorOf(focus.selection) : undefined}
      onMouseDown={(event) => {
        event.preventDefault()
        event.currentTarget.querySelector('textarea')?.focus({ preventScroll: true })
      }}
      onFocus={() => {
        if (!isCurrent) goToOtherView(tab.id)
        if (!isActive) changeView(tab.id, { side })
      }}
      onKeyDown={(event) => onGridKey(event, focus)}
      onScroll={(event) => setScrollLeft(event.currentTarget.scrollLeft)}
    >
      {hasHeader && <ColumnHeader geometry={geometry} />}
      <div className="rows" {...pointer}>
        <Canvas rows={rows} appearance={appearance} size={size} scrollLeft={scrollLeft} />
        <Cursor {...{ appearance, focus, frame, spans, isActive }} cell={isInView ? cursor : undefined} />
        {hovered?.top === top && (
          <CellTooltip key={hovered.cell} {...hovered} pane={focus.pane} {...{ frame, cells, appearance }} />
        )}
      </div>
      <ScreenReaderRows label={`Bytes of ${label}`} rows={texts} />
      {isActive && <ScreenReaderCursor focus={focus} cell={cursor} spans={spans} />}
    </div>
  )
}

/** Tints lie under all else. The selection covers differences, but not a gap, the line under unsaved bytes, or what is pointed at. */
function layerOf({ style }: Mark): number {
  return style.startsWith('tint') ? -1 : Number(style === 'gap' || style === 'unsaved' || style === 'pointed')
}
