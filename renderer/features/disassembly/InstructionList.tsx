import { type KeyboardEvent, type ReactNode, useCallback, useId, useRef, useState } from 'react'
import type { CodeListing, Instruction } from '#shared/features/disassembly'
import { clamp, contains, type Range, rangeAt } from '#shared/range'
import { jumpTo, select } from '../../core/grid/navigation'
import { cursorAt, cursorOf, selectionOf } from '../../core/grid/selection'
import type { Focus } from '../../core/grid/view'
import { enqueue } from '../../core/ui/input-queue'
import { useWheel } from '../../core/ui/scrolling'
import { useLatestResult } from '../../core/ui/use-latest-result'
import { useSize } from '../../core/ui/use-size'

const ROW_HEIGHT = 20

export type ListInstructions = (
  offset: number,
  before: number,
  after: number,
) => Promise<CodeListing | undefined>

/** Instructions have no row numbers, so the list is scrolled to an offset, with so many rows above it. */
interface Anchor {
  readonly offset: number
  readonly rowsAbove: number
}

/** The name of a function has a row of its own, above its first instruction. */
interface Row {
  readonly instruction: Instruction
  readonly isLabel: boolean
}

interface Props {
  readonly focus: Focus
  /** Must keep its identity until the instructions change. */
  readonly list: ListInstructions
}

/** The instructions around the cursor, which it follows. */
export function InstructionList({ focus: { pane, selection }, list }: Props): ReactNode {
  const id = useId()
  const body = useRef<HTMLDivElement>(null)
  const visible = Math.max(1, Math.floor(useSize(body).height / ROW_HEIGHT))
  const cursor = cursorOf(selection)
  const [anchor, setAnchor] = useState<Anchor>({ offset: cursor, rowsAbove: 3 })
  const [followed, setFollowed] = useState(cursor)

  // A screen more is fetched either way, so that scrolling has rows to go to.
  const listing = useLatestResult(
    useCallback(async () => {
      const fetched = await list(anchor.offset, 2 * visible, 2 * visible)
      return fetched && { ...fetched, anchor }
    }, [list, anchor, visible]),
  )
  const rows = rowsOf(listing?.instructions ?? [])
  const rowHolding = (offset: number): number =>
    rows.findIndex(({ instruction, isLabel }) => !isLabel && contains(rangeOf(instruction), offset))
  const topAt = ({ offset, rowsAbove }: Anchor): number => Math.max(0, rowHolding(offset) - rowsAbove)
  const top = listing ? topAt(rowHolding(anchor.offset) < 0 ? listing.anchor : anchor) : 0
  const current = rowHolding(cursor)

  if (followed !== cursor) {
    setFollowed(cursor)
    const isNear = current >= 0 && current >= top - 2 && current <= top + visible + 1
    const rowsAbove = isNear ? clamp(current - top, 1, visible - 1) : Math.floor(visible / 3)
    if (!contains(rangeAt(top, visible), current)) setAnchor({ offset: cursor, rowsAbove })
  }

  useWheel(body, ROW_HEIGHT, (distance) => {
    const row = rows[clamp(top + distance, 0, rows.length - visible)]
    if (row) setAnchor({ offset: row.instruction.offset, rowsAbove: Number(row.isLabel) })
  })

  const goTo = (instruction: Instruction): void =>
    enqueue(() => select(pane, selectionOf(rangeOf(instruction))))
  const follow = ({ targetOffset }: Instruction): void => {
    if (targetOffset !== undefined) enqueue(() => jumpTo(pane, cursorAt(targetOffset)))
  }
  const onKeyDown = (event: KeyboardEvent): void => {
    const instructions = listing?.instructions ?? []
    const own = rows[current < 0 ? top : current]?.instruction
    const step = { ArrowDown: 1, ArrowUp: -1, PageDown: visible, PageUp: -visible }[event.key]
    if (!own || event.altKey) return
    if (event.key === 'Enter') follow(own)
    if (step === undefined) return
    event.preventDefault()
    goTo(
      instructions[clamp(instructions.indexOf(own) + (current < 0 ? 0 : step), 0, instructions.length - 1)]!,
    )
  }

  return (
    <>
      {listing?.section && <h2 className="code-section">{listing.section}</h2>}
      <div
        ref={body}
        className="instructions mono"
        role="listbox"
        aria-label="Instructions"
        aria-activedescendant={contains(rangeAt(top, visible), current) ? `${id}-${current}` : undefined}
        tabIndex={0}
        onKeyDown={onKeyDown}
      >
        {rows.slice(top, top + visible + 1).map(({ instruction, isLabel }, index) =>
          isLabel ? (
            <div
              key={`label ${instruction.offset}`}
              className="code-label ellipsis"
              title={instruction.label}
              aria-hidden
            >
              {instruction.label}:
            </div>
          ) : (
            <div
              key={instruction.offset}
              id={`${id}-${top + index}`}
              role="option"
              aria-selected={top + index === current}
              title={instruction.text}
              onPointerDown={() => goTo(instruction)}
              onDoubleClick={() => follow(instruction)}
            >
              <span className="dim">{instruction.address}</span>
              <span className="ellipsis">{instruction.text}</span>
            </div>
          ),
        )}
      </div>
    </>
  )
}

function rangeOf({ offset, length }: Instruction): Range {
  return rangeAt(offset, length)
}

function rowsOf(instructions: readonly Instruction[]): Row[] {
  return instructions.flatMap((instruction) => [
    ...(instruction.label === undefined ? [] : [{ instruction, isLabel: true }]),
    { instruction, isLabel: false },
  ])
}
