import { compareContract, type ComparisonTabState, isComparison } from '#shared/contracts/compare'
import type { DiffMode } from '#shared/features/diff'
import { otherSide, type Side } from '#shared/protocol/pane'
import { inTab, startOnFocus, submenu, whenFocus, withSelection } from '../../core/commands/builders'
import type { Command, Commands, Condition } from '../../core/commands/command'
import { onFocus } from '../../core/grid/focus-actions'
import { cursorOf } from '../../core/grid/selection'
import { changeView } from '../../core/grid/view'
import { sharedStateOf } from '../../core/store/feature-state'
import {
  alignHere,
  goToOtherEnd,
  merge,
  mergeAll,
  stepToDifference,
  swapSides,
  toggleFolding,
} from './actions'
import { compareApi } from './api'

function whenComparison(test: (tab: ComparisonTabState) => boolean): Condition {
  return whenFocus(({ tab }) => isComparison(tab) && test(tab))
}

export const inComparison = whenComparison(() => true)
const withDifferences = whenComparison(({ differences }) => differences > 0)

function modeCommand(title: string, mode: DiffMode): Command {
  return {
    title,
    fullTitle: `Compare: ${title}`,
    when: inComparison,
    checked: whenComparison((tab) => tab.mode === mode),
    run: onFocus(({ tab }) => compareApi.compareIn({ tab: tab.id, mode })),
  }
}

export const openCommands = {
  files: { title: 'Compare Files…', keys: ['Mod+Shift+D'], run: () => void compareApi.chooseAndCompare({}) },
  withFile: {
    title: 'Compare With…',
    keys: ['Mod+D'],
    when: inTab,
    run: startOnFocus(({ pane }) => compareApi.chooseAndCompare({ against: pane })),
  },
  sample: { title: 'Open Sample Comparison', run: () => compareApi.openSample() },
} satisfies Commands

const withEntries = whenComparison(({ differences, listed }) => differences > 0 && listed.count > 0)

export const stepCommands = {
  next: {
    title: 'Next Difference',
    keys: ['F7', 'Alt+Down'],
    when: withEntries,
    run: onFocus((focus) => stepToDifference(focus, 1)),
  },
  previous: {
    title: 'Previous Difference',
    keys: ['Shift+F7', 'Alt+Up'],
    when: withEntries,
    run: onFocus((focus) => stepToDifference(focus, -1)),
  },
  otherEnd: {
    title: 'Other End of Move',
    keys: ['Mod+J'],
    when: withDifferences,
    run: onFocus(({ pane, selection }) => goToOtherEnd(pane, cursorOf(selection))),
  },
  otherPane: {
    title: 'Other Pane',
    keys: ['F6'],
    when: inComparison,
    run: onFocus(({ pane }) => changeView(pane.tab, { side: otherSide(pane.side) })),
  },
} satisfies Commands

export const mergeCommands = {
  toLeft: {
    title: 'Copy to Left',
    keys: ['Alt+Shift+Left'],
    keyScope: 'outside-fields',
    when: withDifferences,
    run: onFocus((focus) => merge(focus, 0)),
  },
  toRight: {
    title: 'Copy to Right',
    keys: ['Alt+Shift+Right'],
    keyScope: 'outside-fields',
    when: withDifferences,
    run: onFocus((focus) => merge(focus, 1)),
  },
} satisfies Commands

function mergeAllCommand(title: string, side: Side): Command {
  return {
    title,
    fullTitle: `Merge All: ${title}`,
    when: withDifferences,
    run: onFocus((focus) => mergeAll(focus, side)),
  }
}

export const mergeAllMenu = submenu('Merge All', [
  mergeAllCommand('Copy All to Left', 0),
  mergeAllCommand('Copy All to Right', 1),
])

export const modeCommands = {
  aligned: modeCommand('Aligned', 'aligned'),
  sameOffset: modeCommand('Same Offset', 'same-offset'),
  differencesOnly: {
    title: 'Differences Only',
    keys: ['Mod+U'],
    when: inComparison,
    checked: whenComparison(({ foldedAt }) => foldedAt !== undefined),
    run: onFocus(toggleFolding),
  },
} satisfies Commands

export const alignCommands = {
  here: { title: 'Align Here', keys: ['Mod+K'], when: inComparison, run: onFocus(alignHere) },
  clear: {
    title: 'Clear Alignments',
    when: whenComparison(({ pins }) => pins > 0),
    run: onFocus(({ tab }) => compareApi.pin({ tab: tab.id })),
  },
  swap: { title: 'Swap Sides', when: inComparison, run: onFocus(swapSides) },
  again: {
    title: 'Compare Again',
    keys: ['F5'],
    browserKeys: ['Spare+R'],
    when: inComparison,
    run: onFocus(({ tab }) => isComparison(tab) && compareApi.compareIn({ tab: tab.id, mode: tab.mode })),
  },
} satisfies Commands

export const markCommands = {
  mark: {
    title: 'Mark Selection to Compare',
    when: withSelection,
    run: onFocus(({ pane, range }) => compareApi.markSelection({ pane, range })),
  },
  compare: {
    title: 'Compare With Marked Selection',
    when: (context) =>
      withSelection(context) && sharedStateOf(context.workspace, compareContract)?.hasMarked === true,
    run: onFocus(({ pane, range }) => compareApi.compareWithMarked({ pane, range })),
  },
} satisfies Commands
