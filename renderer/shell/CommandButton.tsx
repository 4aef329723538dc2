import type { LucideIcon } from 'lucide-react'
import type { ReactNode } from 'react'
import { type CommandId, commands, isEnabled } from '#shared/commands'
import { Tooltip } from '../ui/Tooltip'
import { runCommand, shortcutOf } from './commands'
import { useSituation } from './situation'

interface Props {
  readonly id: CommandId
  readonly icon?: LucideIcon
  readonly label?: ReactNode
  /** Further classes of `.button`. */
  readonly look?: string
}

/** Clicking it leaves the focus where it was, so the command goes to the same place as its shortcut would. */
export function CommandButton({ id, icon: Icon, label, look = '' }: Props): ReactNode {
  const enabled = useSituation((situation) => isEnabled(id, situation))
  const { title } = commands[id]
  return (
    <Tooltip text={title} shortcut={shortcutOf(id)}>
      <button
        type="button"
        className={`button ${look}`}
        aria-label={typeof label === 'string' ? label : title}
        disabled={!enabled}
        onMouseDown={(event) => event.preventDefault()}
        onClick={() => runCommand(id)}
      >
        {Icon && <Icon />}
        {label && <span className="label">{label}</span>}
      </button>
    </Tooltip>
  )
}
