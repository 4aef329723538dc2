import { Check, ChevronRight } from 'lucide-react'
import type { ContextMenu, DropdownMenu, Menubar } from 'radix-ui'
import { Fragment, type ReactNode } from 'react'
import { isEnabled, type MenuGroup, type MenuItem } from './command'
import { useCommandContext } from './context'
import { runCommand, shortcutsOf } from './dispatch'

interface MenuOptions {
  readonly kit: typeof ContextMenu | typeof DropdownMenu | typeof Menubar
  /** Whether a text field had the focus before the menu took it. */
  readonly isInTextField?: boolean
  /** Is given what an item does, when it is picked. By default, that is done at once. */
  readonly perform?: (action: () => void) => void
}

/** The inside of any menu that the page draws. */
export function MenuItems({
  groups,
  ...options
}: MenuOptions & { readonly groups: () => readonly MenuGroup[] }): ReactNode {
  const { kit: Kit } = options
  return groups().map((items, index) => (
    <Fragment key={items[0]?.title}>
      {index > 0 && <Kit.Separator className="menu-separator" />}
      {items.map((item) => (
        <MenuRow key={item.title} item={item} {...options} />
      ))}
    </Fragment>
  ))
}

function MenuRow({ item, ...options }: MenuOptions & { readonly item: MenuItem }): ReactNode {
  const { kit: Kit, isInTextField = false, perform = (action) => action() } = options
  const disabled = useCommandContext((context) => !isEnabled(item, { ...context, isInTextField }))
  const isChecked = useCommandContext((context) => 'run' in item && item.checked?.(context))
  if ('run' in item) {
    return (
      <Kit.Item className="menu-item" disabled={disabled} onSelect={() => perform(() => runCommand(item))}>
        {isChecked && <Check className="menu-tick" role="img" aria-label="On:" />}
        <span className="ellipsis">{item.title}</span>
        <kbd>{shortcutsOf(item)[0]}</kbd>
      </Kit.Item>
    )
  }
  return (
    <Kit.Sub>
      <Kit.SubTrigger className="menu-item" disabled={disabled}>
        {item.title}
        <ChevronRight className="menu-arrow" />
      </Kit.SubTrigger>
      <Kit.Portal>
        <Kit.SubContent className="floating menu" alignOffset={-6} collisionPadding={8}>
          <MenuItems groups={item.groups} {...options} />
        </Kit.SubContent>
      </Kit.Portal>
    </Kit.Sub>
  )
}
