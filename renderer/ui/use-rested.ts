import { useEffect, useState } from 'react'

const REST_MS = 100

/** A value as it was when it last stayed the same for a moment, for work that need not keep up with scrolling. */
export function useRested<Value>(value: Value): Value {
  const [rested, setRested] = useState(value)
  useEffect(() => {
    const timer = setTimeout(() => setRested(value), REST_MS)
    return () => clearTimeout(timer)
  }, [value])
  return rested
}
