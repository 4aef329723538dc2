import type { CSSProperties, ReactNode } from 'react'
import { formatHex } from '#shared/text/format'
import { encodeWord } from '#shared/values/words'
import { parseField } from '../ui/Field'
import type { TypedWord } from './typing'

/** A number that is being typed over a word, with the bytes that it stands for or what is wrong with it. */
export function Draft({
  word: { typed, grouping },
  style,
}: {
  readonly word: TypedWord
  readonly style: CSSProperties
}): ReactNode {
  const { value, problem } = parseField(typed, (text) => encodeWord(text, grouping))
  return (
    <div className="draft" style={style} role="status">
      <span className="typed">{typed}</span>{' '}
      <span className={value ? 'floating' : 'floating invalid'}>
        {value ? `Enter writes ${formatHex(value)}` : problem}
      </span>
    </div>
  )
}
