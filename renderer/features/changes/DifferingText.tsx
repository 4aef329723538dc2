import type { ReactNode } from 'react'
import { partsOf } from './text-parts'

/** In a row of the list, this much is kept on each side of what differs. */
const BRIEF_CONTEXT = 16

interface Props {
  readonly text: string
  /** Without it, nothing is marked. */
  readonly other: string | undefined
  readonly isBrief?: boolean
}

/** A text, in which the parts that differ from another are marked. */
export function DifferingText({ text, other, isBrief }: Props): ReactNode {
  if (other === undefined) return text
  return partsOf(text, other, isBrief ? BRIEF_CONTEXT : Infinity).map((part, index) =>
    part.differs ? <mark key={index}>{part.text}</mark> : part.text,
  )
}
