import { memo, type ReactNode, useLayoutEffect, useRef, useSyncExternalStore } from 'react'
import type { Size } from '../ui/use-size'
import { paint } from './paint'
import type { GridAppearance } from './paint-context'
import { areSameRows, type Row } from './rows'

interface Props {
  readonly rows: readonly Row[]
  readonly appearance: GridAppearance
  readonly size: Size
  readonly scrollLeft: number
}

function onScaleChange(listener: () => void): () => void {
  const query = matchMedia(`(resolution: ${devicePixelRatio}dppx)`)
  const listening = new AbortController()
  query.addEventListener('change', listener, listening)
  addEventListener('resize', listener, listening)
  return () => listening.abort()
}

/** Covers the part of a grid that is in view, pixel for pixel. */
function CanvasContent({ rows, appearance, size, scrollLeft }: Props): ReactNode {
  const canvas = useRef<HTMLCanvasElement>(null)
  const scale = useSyncExternalStore(onScaleChange, () => devicePixelRatio)
  const [width, height] = [Math.floor(size.width * scale), Math.floor(size.height * scale)]
  useLayoutEffect(() => paint(canvas.current!, rows, appearance, scrollLeft, scale))
  return (
    <canvas
      ref={canvas}
      width={width}
      height={height}
      style={{ width: width / scale, height: height / scale }}
      aria-hidden
    />
  )
}

// Fetching ahead and moving the cursor both make new rows that equal the old ones. Those need no repaint.
export const Canvas = memo(
  CanvasContent,
  (a, b) =>
    a.appearance === b.appearance &&
    a.size === b.size &&
    a.scrollLeft === b.scrollLeft &&
    areSameRows(a.rows, b.rows),
)
