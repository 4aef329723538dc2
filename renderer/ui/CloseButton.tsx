import { X } from 'lucide-react'
import type { ReactNode } from 'react'
import { Tooltip } from './Tooltip'

interface Props {
  readonly label: string
  readonly onClick: () => void
}

export function CloseButton({ label, onClick }: Props): ReactNode {
  return (
    <Tooltip text={label}>
      <button
        type="button"
        className="button small"
        aria-label={label}
        onClick={onClick}
        onMouseDown={(event) => event.preventDefault()}
      >
        <X />
      </button>
    </Tooltip>
  )
}
