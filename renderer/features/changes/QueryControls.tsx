import { type KeyboardEvent, type ReactNode, useState } from 'react'
import { CHANGE_ORDERS, type ChangeOrder, type ChangesState } from '#shared/contracts/changes'
import { submenu } from '../../core/commands/builders'
import type { Command } from '../../core/commands/command'
import { CommandDropdown } from '../../core/commands/CommandDropdown'
import { runCommand } from '../../core/commands/dispatch'
import { focusGrid } from '../../core/ui/focus'
import { enqueue } from '../../core/ui/input-queue'
import { useDebouncedEffect } from '../../core/ui/use-debounced'
import { stepCommands } from '../compare'
import { changesApi } from './api'

const ORDER_TITLES: Record<ChangeOrder, string> = { place: 'By place', size: 'By size' }

interface Props {
  readonly tab: number
  readonly changes: ChangesState
}

/** The list's filter, and its order. */
export function QueryControls({ tab, changes }: Props): ReactNode {
  const [filter, setFilter] = useState(changes.filter)
  const applyFilter = (): unknown => filter !== changes.filter && changesApi.arrangeChanges({ tab, filter })
  useDebouncedEffect(filter, applyFilter)

  const onKeyDown = ({ key, shiftKey }: KeyboardEvent): void => {
    if (key === 'Escape') focusGrid()
    if (key === 'ArrowDown') document.querySelector<HTMLElement>('.change-browser [role=tree]')?.focus()
    if (key !== 'Enter') return
    enqueue(applyFilter)
    runCommand(shiftKey ? stepCommands.previous : stepCommands.next)
  }
  const orders = CHANGE_ORDERS.map((order): Command => ({
    title: ORDER_TITLES[order],
    checked: () => order === changes.order,
    run: () => changesApi.arrangeChanges({ tab, order }),
  }))

  return (
    <>
      <input
        className="change-filter"
        aria-label="Filter the changes"
        placeholder="Filter by name or text"
        spellCheck={false}
        value={filter}
        onChange={({ target }) => setFilter(target.value)}
        onKeyDown={onKeyDown}
      />
      <CommandDropdown label={ORDER_TITLES[changes.order]} menu={submenu('Order', orders)} />
    </>
  )
}
