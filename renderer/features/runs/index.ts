import { runsContract } from '#shared/contracts/runs'
import { clientOf } from '../../core/bridge/connection'
import { inTab } from '../../core/commands/builders'
import type { Command } from '../../core/commands/command'
import { goMenu } from '../../core/commands/menu-bar'
import { doubleClickHandlers } from '../../core/grid/double-click'
import { onFocus } from '../../core/grid/focus-actions'
import { select } from '../../core/grid/navigation'
import { cursorOf } from '../../core/grid/selection'
import { unitAt } from '../../core/grid/units'
import { type Focus, setSelection } from '../../core/grid/view'

const runsApi = clientOf(runsContract)

async function selectRun(focus: Focus): Promise<void> {
  const { pane, column, selection } = focus
  const offset = cursorOf(selection)
  const { start, end } = (await runsApi.runAt({ pane, offset, column })) ?? (await unitAt(focus, offset))
  // The view stays where it is, though the run may start far above it.
  setSelection(pane, { anchor: start, head: end })
}

async function moveByRun(
  { pane, column, selection }: Focus,
  direction: 1 | -1,
  isExtending: boolean,
): Promise<void> {
  const head = await runsApi.nextRunEdge({ pane, offset: selection.head, column, direction })
  if (head !== undefined) await select(pane, { anchor: isExtending ? selection.anchor : head, head })
}

function moveCommand(title: string, direction: 1 | -1, isExtending: boolean): Command {
  const key = `${isExtending ? 'Shift+' : ''}${direction > 0 ? 'Right' : 'Left'}`
  return {
    title,
    keys: [`Mod+${key}`],
    keyScope: 'in-grid',
    when: inTab,
    run: onFocus((focus) => moveByRun(focus, direction, isExtending)),
  }
}

export function activate(): void {
  const selectCommands = [
    { title: 'Select Run', keys: ['Mod+Shift+R'], when: inTab, run: onFocus(selectRun) },
    moveCommand('Select to Next Run', 1, true),
    moveCommand('Select to Previous Run', -1, true),
  ]
  const moveCommands = [moveCommand('Next Run', 1, false), moveCommand('Previous Run', -1, false)]
  goMenu.add([{ title: 'Words and Runs', groups: () => [moveCommands, selectCommands] }], {
    group: 10,
    order: 10,
  })
  doubleClickHandlers.add([selectRun])
}
