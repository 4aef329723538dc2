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
import type { TabState } from '#shared/protocol/state'
import type { Range } from '#shared/range'
import { Slot } from '../extensions/Slot'
import { useSettings } from '../store/workspace'
import { Scrollbar } from '../ui/Scrollbar'
import { useWheel } from '../ui/scrolling'
import { useSize } from '../ui/use-size'
import { addressDigitsFor, fittingColumns, geometryOf } from './geometry'
import { Grid } from './Grid'
import { measureFont } from './metrics'
import { scrollByRows, scrollToRow } from './navigation'
import { usePalette } from './palette'
import { scrollbarMaps } from './scrollbar-maps'
import { useFrame } from './use-frame'
import type { CellClickHandler } from './use-pointer'
import { useViews } from './view'
import { scrollOf, useViewport } from './viewport'
import { zoomBy } from './zoom'

/** In pixels: the space above the rows, and a sideways scrollbar below them. */
const PADDING = 4
const SCROLLBAR = 10

interface Props {
  readonly tab: TabState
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
  hasHeader,
  coloursByClass = false,
  map,
  outlined,
  onCellClick,
}: Props): ReactNode {
  const id = useId()
  const surface = useRef<HTMLDivElement>(null)
  const panes = useRef<HTMLDivElement>(null)
  const { width, height } = useSize(panes)
  const settings = useSettings()
  const { radix, fontSize } = settings
  const metrics = useMemo(() => measureFont(fontSize), [fontSize])
  const palette = usePalette(coloursByClass)

  const digits = addressDigitsFor(Math.max(...tab.documents.map(({ base, size }) => base + size)), radix)
  const room = (width / tab.documents.length - 1) / metrics.characterWidth
  const columns = settings.columns === 'fit' ? fittingColumns(room, digits) : settings.columns
  const taken =
    PADDING +
    (hasHeader ? metrics.rowHeight + PADDING : 0) +
    (geometryOf(columns, digits).width > room ? SCROLLBAR : 0)
  const rows = Math.max(1, Math.floor((height - taken) / metrics.rowHeight))
  useLayoutEffect(() => useViewport.setState({ columns, rows }), [columns, rows])

  const scroll = scrollOf(
    tab,
    useViews((views) => views[tab.id]?.top ?? 0),
    { columns, rows },
  )
  const frame = useFrame(tab, scroll.top, { columns, rows })
  const shownColumns = frame?.columns ?? columns
  const appearance = useMemo(
    () => ({ geometry: geometryOf(shownColumns, digits), metrics, palette }),
    [shownColumns, digits, metrics, palette],
  )
  useWheel(surface, metrics.rowHeight, (distance, { ctrlKey, metaKey }) =>
    ctrlKey || metaKey ? zoomBy(-Math.sign(distance)) : scrollByRows(tab.id, distance),
  )

  const style: CSSProperties & Record<`--${string}`, string> = {
    fontSize,
    '--padding': `${PADDING}px`,
    '--row-height': `${metrics.rowHeight}px`,
    '--row-width': `${appearance.geometry.width}ch`,
    '--hex-start': `${appearance.geometry.hexStart}ch`,
  }
  return (
    <div ref={surface} className="surface">
      <div ref={panes} id={id} className="panes mono" style={style} onScrollCapture={scrollSidewaysTogether}>
        {frame?.panes.map((cells, index) => {
          const side = index === 0 ? 0 : 1
          return (
            <Grid
              key={side}
              outlined={outlined?.[side]}
              {...{ frame, cells, side, appearance, radix, hasHeader, onCellClick }}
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

function scrollSidewaysTogether({ currentTarget, target }: UIEvent): void {
  if (!(target instanceof HTMLElement)) return
  for (const grid of Array.from(currentTarget.children)) grid.scrollLeft = target.scrollLeft
  // Focusing can scroll a pane by the part of a row that hangs below it.
  target.scrollTop = 0
}
