import { useEffect, useRef, useState } from 'react'

/**
 * The most recent answer to a question that keeps changing. One call is in flight at a time, and those
 * that are overtaken while they wait are never made. `ask` must keep its identity until the question changes.
 */
export function useLatest<Answer>(ask: (() => Promise<Answer | undefined>) | undefined): Answer | undefined {
  const [answer, setAnswer] = useState<Answer>()
  const turn = useRef<Promise<unknown>>(Promise.resolve())

  useEffect(() => {
    let isWanted = true
    turn.current = turn.current.then(async () => {
      const fresh = isWanted ? await ask?.() : undefined
      if (fresh !== undefined) setAnswer(fresh)
    })
    return () => {
      isWanted = false
    }
  }, [ask])
  return answer
}
