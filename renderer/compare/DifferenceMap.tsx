import { type ReactNode, useCallback, useRef } from 'react'
import type { MarkKind } from '#shared/comparison'
import type { ComparisonTabState } from '#shared/state'
import { useSize } from '../ui/use-size'
import { api } from '../workspace/connection'
import { useLatest } from '../workspace/use-latest'

const PIXELS_PER_SHARE = 3

interface Band {
  readonly kind: MarkKind
  readonly start: number
  end: number
}

/** Where the differences are, drawn in the scrollbar's track. */
export function DifferenceMap({ tab }: { readonly tab: ComparisonTabState }): ReactNode {
  const element = useRef<HTMLDivElement>(null)
  const shares = Math.max(1, Math.floor(useSize(element).height / PIXELS_PER_SHARE))
  const kinds =
    useLatest(
      useCallback(
        async () => (tab.status === 'ready' ? api.mapDifferences(tab.id, shares) : []),
        [tab, shares],
      ),
    ) ?? []
  const percent = (share: number): string => `${(share / kinds.length) * 100}%`
  return (
    <div ref={element} className="difference-map">
      {bandsOf(kinds).map(({ kind, start, end }) => (
        <div key={start} className={kind} style={{ top: percent(start), height: percent(end - start) }} />
      ))}
    </div>
  )
}

function bandsOf(kinds: readonly (MarkKind | undefined)[]): Band[] {
  const bands: Band[] = []
  kinds.forEach((kind, share) => {
    const last = bands.at(-1)
    if (last?.end === share && last.kind === kind) last.end++
    else if (kind) bands.push({ kind, start: share, end: share + 1 })
  })
  return bands
}
