import { Check, ChevronDown } from 'lucide-react'
import { ContextMenu, DropdownMenu } from 'radix-ui'
import type { ReactNode } from 'react'
import { type CommandId, commands, isEnabled } from '#shared/commands'
import { CONTEXT_MENUS } from '#shared/menus'
import { focusGrid } from '../ui/focus'
import { runCommand, shortcutOf } from './commands'
import { useSituation } from './situation'

type Items = readonly (CommandId | '-')[]

function CommandItems({
  items,
  kit: Kit,
}: {
  readonly items: Items
  readonly kit: typeof ContextMenu | typeof DropdownMenu
}): ReactNode {
  const situation = useSituation()
  return items.map((id, index) => {
    if (id === '-') return <Kit.Separator key={`after ${items[index - 1]}`} className="menu-separator" />
    const { title, checked } = commands[id]
    return (
      <Kit.Item
        key={id}
        className="menu-item"
        disabled={!isEnabled(id, situation)}
        onSelect={() => runCommand(id)}
      >
        {checked && <span className="menu-tick">{checked(situation) && <Check />}</span>}
        {title}
        <kbd>{shortcutOf(id)}</kbd>
      </Kit.Item>
    )
  })
}

/** Gives a grid its context menu. */
export function GridMenu({
  kind,
  children,
}: {
  readonly kind: keyof typeof CONTEXT_MENUS
  readonly children: ReactNode
}): ReactNode {
  return (
    <ContextMenu.Root modal={false}>
      <ContextMenu.Trigger className="contents">{children}</ContextMenu.Trigger>
      <ContextMenu.Portal>
        <ContextMenu.Content className="floating menu" collisionPadding={8} onCloseAutoFocus={focusGrid}>
          <CommandItems items={CONTEXT_MENUS[kind]} kit={ContextMenu} />
        </ContextMenu.Content>
      </ContextMenu.Portal>
    </ContextMenu.Root>
  )
}

export function CommandDropdown({
  label,
  items,
}: {
  readonly label: string
  readonly items: Items
}): ReactNode {
  return (
    <DropdownMenu.Root modal={false}>
      <DropdownMenu.Trigger className="button dim">
        {label}
        <ChevronDown />
      </DropdownMenu.Trigger>
      <DropdownMenu.Portal>
        <DropdownMenu.Content
          className="floating menu"
          align="end"
          sideOffset={4}
          onCloseAutoFocus={focusGrid}
        >
          <CommandItems items={items} kit={DropdownMenu} />
        </DropdownMenu.Content>
      </DropdownMenu.Portal>
    </DropdownMenu.Root>
  )
}
