import { type ReactNode, useMemo } from 'react'
import { useDebounced } from '../ui/use-debounced'
import type { RowText } from './rows'

interface Props {
  readonly label: string
  readonly rows: readonly RowText[]
}

/** The rows in view as text, for screen readers, to which a canvas is blank. It catches up once scrolling rests. */
export function ScreenReaderRows({ label, rows }: Props): ReactNode {
  const debounced = useDebounced(rows)
  return useMemo(
    () => (
      <div className="unseen" role="grid" aria-label={label} aria-rowcount={-1}>
        {debounced.map(({ address, labels }, index) => (
          <div key={address || index} role="row">
            <span role="rowheader">{address || 'Gap'}</span>{' '}
            <span role="gridcell">
              {labels.hex
                .map(({ text }) => text)
                .join(' ')
                .trim()}
            </span>{' '}
            <span role="gridcell">{labels.text.map(({ text }) => text).join('')}</span>
          </div>
        ))}
      </div>
    ),
    [label, debounced],
  )
}
