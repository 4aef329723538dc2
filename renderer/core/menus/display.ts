// The commands that choose how a file's bytes are shown.

import { type Pane, SIDES } from '#shared/protocol/pane'
import type { DocumentState } from '#shared/protocol/state'
import { canonicalEncodingName, ENCODING_GROUPS } from '#shared/text/encodings/names'
import {
  changeGrouping,
  type Grouping,
  NOTATION_TITLES,
  NOTATIONS,
  titleOfGrouping,
  WORD_SIZE_TITLES,
  WORD_SIZES,
} from '#shared/values/words'
import { api } from '../bridge/connection'
import { inTab, openSheetOnFocus, startOnFocus, submenu, whenFocus } from '../commands/builders'
import type { Command, Commands, Condition, Menu } from '../commands/command'
import { viewMenu } from '../commands/menu-bar'
import { onFocus } from '../grid/focus-actions'
import { goToOtherView, toggleSplit } from '../grid/split'
import type { Focus } from '../grid/view'

/** In a comparison, a choice goes to both sides while they agree, and otherwise to the one with the cursor. */
function panesAgreeingOn({ tab, pane, document }: Focus, keyOf: (own: DocumentState) => string): Pane[] {
  const doAgree = tab.documents.every((other) => keyOf(other) === keyOf(document))
  return doAgree ? SIDES.slice(0, tab.documents.length).map((side) => ({ tab: tab.id, side })) : [pane]
}

function panesForEncoding(focus: Focus): Pane[] {
  return panesAgreeingOn(focus, ({ encoding }) => encoding.name)
}

function encodingCommand({ name, title }: { readonly name: string; readonly title: string }): Command {
  return {
    title,
    fullTitle: `Encoding: ${title}`,
    when: inTab,
    checked: whenFocus(({ document }) => document.encoding.name === name),
    run: onFocus((focus) => api.setEncoding({ panes: panesForEncoding(focus), name })),
  }
}

const chooseTable: Command = {
  title: 'Table File…',
  fullTitle: 'Encoding: Table File (.tbl)…',
  when: inTab,
  checked: whenFocus(({ document }) => canonicalEncodingName(document.encoding.name) === undefined),
  run: startOnFocus((focus) => api.chooseTable({ panes: panesForEncoding(focus) })),
}

const [commonEncodings, ...otherEncodings] = ENCODING_GROUPS
const encodingGroups = [
  commonEncodings!.encodings.map(encodingCommand),
  otherEncodings.map(({ title, encodings }) => submenu(title, encodings.map(encodingCommand))),
  [chooseTable],
]
export const encodingMenu: Menu = { title: 'Encoding', groups: () => encodingGroups }

function groupingCommand(title: string, changes: Partial<Grouping>, when: Condition = inTab): Command {
  return {
    title,
    fullTitle: `Numbers: ${title}`,
    when,
    checked: whenFocus(({ document }) =>
      Object.entries(changes).every(([key, value]) => Reflect.get(document.grouping, key) === value),
    ),
    run: onFocus((focus) =>
      api.setGrouping({
        panes: panesAgreeingOn(focus, ({ grouping }) => titleOfGrouping(grouping)),
        grouping: changeGrouping(focus.document.grouping, changes),
      }),
    ),
  }
}

const withWords = whenFocus(({ document }) => document.grouping.size > 1)
const groupingGroups = [
  WORD_SIZES.map((size) => groupingCommand(WORD_SIZE_TITLES[size], { size })),
  NOTATIONS.map((notation) => groupingCommand(NOTATION_TITLES[notation], { notation })),
  [
    groupingCommand('Little-Endian', { isBigEndian: false }, withWords),
    groupingCommand('Big-Endian', { isBigEndian: true }, withWords),
  ],
]
export const groupingMenu: Menu = { title: 'Numbers', groups: () => groupingGroups }

const setBase: Command = {
  title: 'Base Address…',
  // A firmware image's records say where its bytes are.
  when: whenFocus(({ document }) => !document.hasAddresses),
  run: openSheetOnFocus(async () => (await import('./BaseSheet')).BaseSheet),
}

export const splitCommands = {
  toggle: {
    title: 'Split View',
    keys: ['Mod+2'],
    browserKeys: ['Spare+2'],
    when: inTab,
    checked: ({ view }) => view?.otherView !== undefined,
    run: onFocus(toggleSplit),
  },
  other: {
    title: 'Other View',
    keys: ['Ctrl+F6'],
    when: ({ view }) => view?.otherView !== undefined,
    run: onFocus(({ tab }) => goToOtherView(tab.id)),
  },
} satisfies Commands

export function registerDisplayCommands(): void {
  viewMenu.add(Object.values(splitCommands), { group: 20, order: 10 })
  viewMenu.add([groupingMenu, encodingMenu, setBase], { group: 35 })
}
