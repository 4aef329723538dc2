import * as v from 'valibot'
import type { Range } from '../range'
import type { Encoding } from '../text/encodings/encoding'
import { groupingSchema } from '../values/words'
import type { CellWindow, ShownPane, StyledRange } from './cells'
import { call, type Contract } from './contract'
import { menuOutlinesSchema } from './menus'
import {
  listOf,
  paneSchema,
  rangeSchema,
  screenRangeSchema,
  screenRangesSchema,
  tabPositionSchema,
  wholeNumber,
} from './schemas'
import { encodingNameSchema, settingsSchema } from './settings'
import type { WorkspaceState } from './state'

/** What a text field does for its own shortcuts. */
const TEXT_EDITS = ['undo', 'redo', 'cut', 'copy', 'paste', 'delete', 'selectAll'] as const
export type TextEdit = (typeof TEXT_EDITS)[number]

const pane = paneSchema
const panes = listOf(paneSchema, 2)
const tab = wholeNumber
const traceText = v.pipe(v.string(), v.maxLength(1000))

/** The calls that belong to no feature. A page can name only a path that the user chose, or typed after `file:`. */
export const coreContract = {
  name: 'core',
  calls: {
    /** Gives the current state. From then on, each new state is sent. */
    connect: call({}).returning<WorkspaceState>(),
    changeSettings: call({ changes: v.partial(settingsSchema) }),
    /** Without a choice, the question is cancelled. */
    answerQuestion: call({ question: wholeNumber, choice: v.optional(v.string()) }),
    dismissNotice: call({ notice: wholeNumber }),
    cancelJob: call({ job: wholeNumber }),

    newFile: call({}),
    chooseAndOpen: call({}),
    openRecent: call({ path: v.string() }),
    clearRecent: call({}),
    activateTab: call({ tab }),
    closeTab: call({ tab }),
    closeOtherTabs: call({ tab }),
    reopenClosedTab: call({}),
    moveTab: call({ tab, index: wholeNumber }),
    /** Lets the user's position outlive a reload of the page, and a crash. */
    storeViewPosition: call({ tab, position: tabPositionSchema }),

    readCells: call({ tab, cells: screenRangeSchema }).returning<CellWindow<ShownPane>>(),
    readBytes: call({ pane, range: screenRangeSchema }).returning<Uint8Array>(),
    readHighlights: call({ pane, ranges: screenRangesSchema }).returning<StyledRange[]>(),
    /** The bytes of the character that holds a byte. */
    characterAt: call({ pane, offset: wholeNumber }).returning<Range>(),
    cellOf: call({ pane, offset: wholeNumber }).returning<number>(),
    /** Opens the tab's folds, if one of them hides this byte. */
    unfoldAt: call({ pane, offset: wholeNumber }),

    setEncoding: call({ panes, name: encodingNameSchema }),
    /** Asks for a .tbl file, and shows text by it. */
    chooseTable: call({ panes }),
    /** The encoding of the text that is typed for a pane. */
    readEncoding: call({ pane }).returning<Encoding>(),
    setGrouping: call({ panes, grouping: groupingSchema }),
    setBase: call({ panes, base: wholeNumber }),

    save: call({ pane }),
    saveAll: call({}),
    setLock: call({ pane, isLocked: v.boolean() }),
    showInFolder: call({ pane }),
    saveAs: call({ pane }),
    revert: call({ pane }),
    extract: call({ pane, range: rangeSchema }),

    /** Shows a file dialog, for a field that takes a path. */
    choosePath: call({}).returning<string | undefined>(),
    copyText: call({ text: v.string() }),
    /** Hands over the menus, for a desktop's own menu bar. */
    describeMenus: call({ menus: menuOutlinesSchema }),
    /** Does to the focused text field what its own shortcut would. */
    editText: call({ edit: v.picklist(TEXT_EDITS) }),
    readErrorLog: call({}).returning<string>(),
    logPageError: call({ type: traceText, frames: listOf(traceText, 100) }),
  },
} satisfies Contract

/** What the workspace can tell the page. */
export interface PageEvents {
  update(state: WorkspaceState): void
  /** The user has picked an item from the desktop's menu bar. These titles lead to it. */
  choose(titles: readonly string[]): void
}
