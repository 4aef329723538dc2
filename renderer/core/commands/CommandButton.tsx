import type { LucideIcon } from 'lucide-react'
import type { ReactNode } from 'react'
import { Tooltip } from '../ui/Tooltip'
import { type Command, isEnabled } from './command'
import { useCommandContext } from './context'
import { runCommand, useShortcut } from './dispatch'

export interface CommandButtonProps {
  readonly command: Command
  readonly icon?: LucideIcon
  readonly label?: ReactNode
  /** CSS classes besides `button`. */
  readonly className?: string
}

/** Clicking it leaves the focus where it was, so the command goes to the same place as its shortcut would. */
export function CommandButton({ command, icon: Icon, label, className = '' }: CommandButtonProps): ReactNode {
  const enabled = useCommandContext((context) => isEnabled(command, context))
  const { title } = command
  return (
    <Tooltip text={title} shortcut={useShortcut(command)}>
      <button
        type="button"
        className={`button ${className}`}
        aria-label={typeof label === 'string' ? label : title}
        disabled={!enabled}
        onMouseDown={(event) => event.preventDefault()}
        onClick={() => runCommand(command)}
      >
        {Icon && <Icon />}
        {label && <span className="label">{label}</span>}
      </button>
    </Tooltip>
  )
}
