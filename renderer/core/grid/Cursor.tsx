import { type CSSProperties, type ReactNode, useState } from 'react'
import type { Column } from '#shared/protocol/view-position'
import { lengthOf } from '#shared/range'
import { BITS_PER_DIGIT, NOTATION_TITLES } from '#shared/values/words'
import { hasKeyboardMovedOn, replayText } from '../ui/typed-ahead'
import { Draft } from './Draft'
import { enqueueOnFocus } from './focus-actions'
import { COLUMNS, extentOf } from './geometry'
import type { GridAppearance } from './paint-context'
import type { SpanReaders } from './spans'
import { typingHandler, useTyping } from './typing'
import type { Focus } from './view'
import type { Frame } from './viewport'

interface Props {
  readonly appearance: GridAppearance
  readonly focus: Focus
  readonly frame: Frame
  readonly spans: SpanReaders
  readonly isActive: boolean
  /** Undefined while it is out of view. */
  readonly cell: number | undefined
}

/**
 * The cursor's box in each column, and the field that has the keyboard. Text is taken from that field,
 * not from key presses, so that every layout, dead key and input method works as it does anywhere else.
 */
export function Cursor({
  appearance: { geometry, metrics },
  focus,
  frame,
  spans,
  isActive,
  cell,
}: Props): ReactNode {
  const { isInsert, run } = useTyping()
  const [isComposing, setComposing] = useState(false)
  const { column, pane, range } = focus

  const boxIn = (which: Column): CSSProperties => {
    const own = cell ?? frame.top * frame.columns
    const span = spans[which](own)
    // Typed text goes exactly where the cursor is, even within a character.
    const first = which === 'text' && column === 'text' && lengthOf(range) === 0 ? own : span.start
    const index = first % frame.columns
    const length = Math.min(
      span.end - first,
      which === 'hex' ? geometry.grouping.size : frame.columns + 1 - index,
    )
    const { left, width } = extentOf(geometry, which, index, index + length)
    return {
      left: `${left}ch`,
      width: `${width}ch`,
      top: (Math.floor(first / frame.columns) - frame.top) * metrics.rowHeight,
    }
  }
  const word = isActive && run?.tab === pane.tab ? run.word : undefined
  const isDraft = word !== undefined && !BITS_PER_DIGIT[word.grouping.notation]
  const activeClass = isInsert && !word ? 'cursor active insert' : 'cursor active'

  return (
    <>
      {cell !== undefined &&
        COLUMNS.map((which) => (
          <div
            key={which}
            className={isActive && which === column ? activeClass : 'cursor'}
            style={boxIn(which)}
          >
            {which === 'hex' && word && !isDraft && (
              <div className="next-digit" style={{ left: `${word.typed.length + 0.4}ch` }} />
            )}
          </div>
        ))}
      {isDraft && <Draft word={word} style={boxIn('hex')} />}
      <textarea
        className={isComposing ? 'composing' : undefined}
        style={{ ...boxIn(column), width: undefined }}
        aria-label={`Type ${column === 'hex' ? NOTATION_TITLES[geometry.grouping.notation].toLowerCase() : 'text'}`}
        data-keyboard-home={isActive || undefined}
        autoCapitalize="off"
        autoCorrect="off"
        spellCheck={false}
        // Pasting is a command. This stops the middle button's paste from being typed.
        onPaste={(event) => event.preventDefault()}
        onInput={({ currentTarget, nativeEvent }) => nativeEvent.isComposing || takeText(currentTarget)}
        onCompositionStart={() => setComposing(true)}
        onCompositionEnd={({ currentTarget }) => {
          setComposing(false)
          takeText(currentTarget)
        }}
      />
    </>
  )
}

function takeText(field: HTMLTextAreaElement): void {
  const text = field.value
  field.value = ''
  if (text === '') return
  enqueueOnFocus((focus) =>
    hasKeyboardMovedOn() ? replayText(text) : typingHandler()?.typeText(focus, text),
  )
}
