import './grid.css'
import {
  type CSSProperties,
  type ReactNode,
  type UIEvent,
  useId,
  useLayoutEffect,
  useMemo,
  useRef,
} from 'react'
import { flushSync } from 'react-dom'
import { SIDE_NAMES } from '#shared/protocol/pane'
import type { TabState } from '#shared/protocol/state'
import type { Range } from '#shared/range'
import type { Radix } from '#shared/text/format'
import { Slot } from '../extensions/Slot'
import { useSettings } from '../store/workspace'
import { Scrollbar } from '../ui/Scrollbar'
import { useWheel } from '../ui/scrolling'
import { useSize } from '../ui/use-size'
import { eastAsianFontsFor } from './east-asian-fonts'
import { addressDigitsFor, fittingColumns, geometryOf, type RowFormat } from './geometry'
import { Grid } from './Grid'
import { measureFont } from './metrics'
import { scrollByRows, scrollToRow } from './navigation'
import { usePalette } from './palette'
import { scrollbarMaps } from './scrollbar-maps'
import { goToOtherView, scrollOtherView } from './split'
import { useFrame } from './use-frame'
import type { CellClickHandler } from './use-pointer'
import type { ShownView } from './view'
import { scrollOf, useViewport } from './viewport'
import { zoomBy } from './zoom'

/** In pixels: the space above the rows, and a sideways scrollbar below them. */
const PADDING = 4
const SCROLLBAR = 10

export interface GridPanesProps {
  readonly tab: TabState
  readonly view: ShownView
  /** False for the view of a split tab that does not have the keyboard. */
  readonly isCurrent: boolean
  readonly place: 'upper' | 'lower' | undefined
  /** Whether the columns are numbered above the bytes. */
  readonly hasHeader: boolean
  /** Whether bytes are coloured by their class. If not, colour is kept for the marks. */
  readonly coloursByClass?: boolean
  /** Is drawn in the scrollbar's track, under any maps that features add. */
  readonly map?: ReactNode
  /** For each side, the bytes to draw a line around. */
  readonly outlined?: readonly Range[] | undefined
  readonly onCellClick?: CellClickHandler
}

/** A tab's grids, side by side, scrolling as one. */
export function GridPanes({
  tab,
  view,
  isCurrent,
  place,
  hasHeader,
  coloursByClass = false,
  map,
  outlined,
  onCellClick,
}: GridPanesProps): ReactNode {
  const id = useId()
  const surface = useRef<HTMLDivElement>(null)
  const panes = useRef<HTMLDivElement>(null)
  const { width, height } = useSize(panes)
  const settings = useSettings()
  const { radix, fontSize, fontFamily } = settings
  const metrics = useMemo(() => measureFont(fontSize, fontFamily), [fontSize, fontFamily])
  const palette = usePalette(!coloursByClass)

  const formats = rowFormatsOf(tab, radix)
  const room = (width / formats.length - 1) / metrics.characterWidth
  const columns =
    settings.columns === 'fit'
      ? Math.min(...formats.map((format) => fittingColumns(room, format)))
      : settings.columns
  const taken =
    PADDING +
    (hasHeader ? metrics.rowHeight + PADDING : 0) +
    (formats.some((format) => geometryOf(columns, format).width > room) ? SCROLLBAR : 0)
  const rows = Math.max(1, Math.floor((height - taken) / metrics.rowHeight))
  useLayoutEffect(() => {
    if (isCurrent) useViewport.setState({ columns, rows })
  }, [columns, rows, isCurrent])

  const scroll = scrollOf(tab, view.top, { columns, rows })
  const frame = useFrame(tab, scroll.top, { columns, rows }, isCurrent)
  const [shownTab, shownColumns] = [frame?.tab ?? tab, frame?.columns ?? columns]
  const appearances = useMemo(
    () =>
      rowFormatsOf(shownTab, radix).map((format, side) => ({
        eastAsianFonts: eastAsianFontsFor(shownTab.documents[side]!.encoding.name),
        geometry: geometryOf(shownColumns, format),
        metrics,
        palette,
      })),
    [shownTab, shownColumns, radix, metrics, palette],
  )

  useWheel(surface, metrics.rowHeight, (distance, { ctrlKey, metaKey }) => {
    if (ctrlKey || metaKey) zoomBy(-Math.sign(distance))
    else if (isCurrent) scrollByRows(tab.id, distance)
    else scrollOtherView(tab, { columns, rows }, distance)
  })
  const takeKeyboard = isCurrent ? undefined : (): void => flushSync(() => goToOtherView(tab.id))

  const style: CSSProperties & Record<`--${string}`, string> = {
    fontSize,
    fontFamily: metrics.fontFamily,
    '--padding': `${PADDING}px`,
    '--row-height': `${metrics.rowHeight}px`,
  }
  return (
    <div ref={surface} className="surface" onPointerDownCapture={takeKeyboard}>
      <div ref={panes} id={id} className="panes mono" style={style} onScrollCapture={scrollSidewaysTogether}>
        {frame?.panes.map((cells, index) => {
          const side = index === 0 ? 0 : 1
          return (
            <Grid
              key={side}
              label={[
                frame.tab.documents[side]!.name,
                frame.panes.length > 1 && SIDE_NAMES[side],
                place && `${place} view`,
              ]
                .filter(Boolean)
                .join(', ')}
              outlined={outlined?.[side]}
              appearance={appearances[side]!}
              {...{ frame, view, isCurrent, cells, side, hasHeader, onCellClick }}
            />
          )
        })}
      </div>
      <Scrollbar scroll={scroll} controls={id} onScroll={(row) => scrollToRow(tab.id, row)}>
        {map}
        <Slot point={scrollbarMaps} props={{ tab }} />
      </Scrollbar>
    </div>
  )
}

function rowFormatsOf({ documents, layout }: TabState, radix: Radix): RowFormat[] {
  const addressDigits = addressDigitsFor(Math.max(...documents.map(({ base, size }) => base + size)), radix)
  return documents.map(({ grouping, encoding }) => ({
    addressDigits,
    grouping,
    textCellWidth: encoding.hasWideBytes ? 2 : 1,
    hasGaps: layout !== undefined,
  }))
}

function scrollSidewaysTogether({ currentTarget, target }: UIEvent): void {
  if (!(target instanceof HTMLElement)) return
  for (const grid of Array.from(currentTarget.children)) grid.scrollLeft = target.scrollLeft
  // Focusing can scroll a pane by the part of a row that hangs below it.
  target.scrollTop = 0
}
