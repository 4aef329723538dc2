import { ContextMenu as Radix } from 'radix-ui'
import type { ReactNode } from 'react'
import type { TabState } from '#shared/protocol/state'
import { ExtensionPoint, type Placement } from '../extensions/extension-point'
import { focusGrid } from '../ui/focus'
import type { Menu, MenuGroup, MenuItem } from './command'
import { MenuItems } from './MenuItems'

const entries = new ExtensionPoint<{ readonly item: MenuItem; readonly tabKind: string | undefined }>()

/** Adds to what a right click on the bytes offers, in every tab or only in those of one kind. */
export function addToContextMenu(
  items: readonly MenuItem[],
  { tabKind, ...placement }: Placement & { readonly tabKind?: string },
): void {
  entries.add(
    items.map((item) => ({ item, tabKind })),
    placement,
  )
}

export function ContextMenu({
  tab,
  children,
}: {
  readonly tab: TabState
  readonly children: ReactNode
}): ReactNode {
  const groups = (): MenuGroup[] =>
    entries.groups
      .map((group) => group.filter(({ tabKind = tab.kind }) => tabKind === tab.kind).map(({ item }) => item))
      .filter((group) => group.length > 0)
  return <ContextMenuArea groups={groups}>{children}</ContextMenuArea>
}

/** Offers some commands on a right click within its children. */
export function ContextMenuArea({
  groups,
  children,
}: {
  readonly groups: Menu['groups']
  readonly children: ReactNode
}): ReactNode {
  return (
    <Radix.Root modal={false}>
      <Radix.Trigger className="contents">{children}</Radix.Trigger>
      <Radix.Portal>
        <Radix.Content className="floating menu" collisionPadding={8} onCloseAutoFocus={focusGrid}>
          <MenuItems groups={groups} kit={Radix} />
        </Radix.Content>
      </Radix.Portal>
    </Radix.Root>
  )
}
