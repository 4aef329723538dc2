import { type PointerEvent, useState } from 'react'
import { api } from '../core/bridge/connection'

/** A press that wanders by less than this many pixels is a click. */
const DRAG_THRESHOLD = 5

interface TabDrag {
  /** How far the tab is drawn from its place, while it is being dragged. */
  readonly distance: number | undefined
  readonly onPointerDown: (event: PointerEvent<HTMLElement>) => void
}

/** Lets a tab's element be dragged among its siblings. The system's drag and drop is left to files. */
export function useTabDrag(tab: number): TabDrag {
  const [distance, setDistance] = useState<number>()

  const onPointerDown = ({
    button,
    clientX: fromX,
    currentTarget: element,
  }: PointerEvent<HTMLElement>): void => {
    if (button !== 0) return
    const listening = new AbortController()
    let hasMoved = false
    const end = (): void => {
      listening.abort()
      setDistance(undefined)
    }
    const move = ({ clientX }: MouseEvent): void => {
      hasMoved ||= Math.abs(clientX - fromX) >= DRAG_THRESHOLD
      if (hasMoved) setDistance(clientX - fromX)
    }
    const drop = ({ clientX }: MouseEvent): void => {
      end()
      const others = Array.from(element.parentElement?.children ?? []).filter((other) => other !== element)
      if (hasMoved)
        void api.moveTab({ tab, index: others.filter((other) => middleOf(other) < clientX).length })
    }
    // The window is listened to, since one quick move can take the pointer off the tab.
    addEventListener('pointermove', move, listening)
    addEventListener('pointerup', drop, listening)
    addEventListener('pointercancel', end, listening)
  }

  return { distance, onPointerDown }
}

function middleOf(element: Element): number {
  const { left, width } = element.getBoundingClientRect()
  return left + width / 2
}
