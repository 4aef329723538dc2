import type { ReactNode } from 'react'
import { differingParts } from '#shared/text/differing-parts'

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
  const parts = differingParts(text, other ?? text, isBrief && other !== undefined ? BRIEF_CONTEXT : Infinity)
  return parts.map((part, index) =>
    part.differs ? (
      <mark key={index}>{part.text}</mark>
    ) : (
      <span key={index} className={part.text.length > 2 ? 'context' : undefined}>
        {part.text}
      </span>
    ),
  )
}
