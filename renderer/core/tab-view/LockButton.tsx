import { Lock, LockOpen } from 'lucide-react'
import type { ReactNode } from 'react'
import { CommandButton } from '../commands/CommandButton'
import { useCommandContext } from '../commands/context'
import { fileCommands } from '../menus/file'

/** Locks or unlocks the document that has the cursor. */
export function LockButton(): ReactNode {
  const isLocked = useCommandContext(({ focus }) => focus?.document.isLocked)
  return isLocked ? (
    <CommandButton command={fileCommands.lock} icon={Lock} label="Locked" className="locked" />
  ) : (
    <CommandButton command={fileCommands.lock} icon={LockOpen} className="dim" />
  )
}
