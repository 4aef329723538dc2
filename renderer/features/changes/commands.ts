import type { ChangesState } from '#shared/contracts/changes'
import { startOnFocus, withSelection } from '../../core/commands/builders'
import type { Command, Commands, Condition } from '../../core/commands/command'
import { onFocus } from '../../core/grid/focus-actions'
import { inComparison } from '../compare'
import { changesApi } from './api'
import { changesOf } from './state'

function whenChanges(test: (changes: ChangesState) => boolean): Condition {
  return ({ workspace, focus }) => {
    const changes = focus && changesOf(workspace, focus.tab.id)
    return changes !== undefined && test(changes)
  }
}

const whileListed = whenChanges(({ isShown, found }) => isShown && found !== undefined)

function listCommand(title: string, isShown: boolean): Command {
  return {
    title,
    fullTitle: `List: ${title}`,
    when: inComparison,
    checked: whenChanges((changes) => changes.isShown === isShown),
    run: onFocus(({ tab }) => changesApi.showChanges({ tab: tab.id, isShown })),
  }
}

export const listCommands = {
  changes: listCommand('Changes', true),
  allDifferences: listCommand('All Differences', false),
} satisfies Commands

export const filterChanges: Command = {
  title: 'Filter Changes',
  keys: ['Mod+Shift+F'],
  macKeys: ['Ctrl+Shift+F'],
  when: whileListed,
  run: () => document.querySelector<HTMLInputElement>('.change-filter')?.focus(),
}

export const ignoreCommands = {
  selection: {
    title: 'Ignore Selection',
    when: (context) => whileListed(context) && withSelection(context),
    run: onFocus(({ pane, range }) => changesApi.ignoreRange({ pane, range })),
  },
  stop: {
    title: 'Stop Ignoring',
    when: whenChanges(({ hasIgnoreRules }) => hasIgnoreRules),
    run: onFocus(({ tab }) => changesApi.stopIgnoring({ tab: tab.id })),
  },
} satisfies Commands

export const saveReport: Command = {
  title: 'Save Report…',
  when: inComparison,
  run: startOnFocus(({ tab }) => changesApi.saveReport({ tab: tab.id })),
}
