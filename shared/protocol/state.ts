import type { Range } from '../range'
import type { Grouping } from '../values/words'
import type { Settings } from './settings'
import type { TabPosition } from './view-position'

/** What features tell the page, under each feature's name. Their contracts give the types. */
export type FeatureStates = Readonly<Record<string, unknown>>

/** All that the page knows without asking. The workspace sends it whole whenever it changes. */
export interface WorkspaceState {
  readonly tabs: readonly TabState[]
  readonly activeTab: number | undefined
  readonly canReopenTab: boolean
  /** By tab, for a page that has just loaded. */
  readonly viewPositions: Readonly<Partial<Record<number, TabPosition>>>
  /** By document, for those that have any. They are kept apart from the tabs, which change far less often. */
  readonly documentStates: Readonly<Partial<Record<number, FeatureStates>>>
  readonly sharedStates: FeatureStates
  readonly jobs: readonly JobState[]
  readonly notices: readonly Notice[]
  readonly question: (Question & { readonly id: number }) | undefined
  readonly settings: Settings
  readonly recent: readonly string[]
}

export interface TabState {
  readonly id: number
  /** `file`, `unloaded`, or a kind that a feature adds. The state of such a tab has more fields. */
  readonly kind: string
  readonly documents: readonly [DocumentState] | readonly [DocumentState, DocumentState]
  /** Changes whenever any cell may have changed. */
  readonly version: number
  /** How many cells the grid has. */
  readonly cells: number
  /** Undefined where a byte's cell is simply its offset, as in a tab of one file. */
  readonly layout: CellLayout | undefined
}

/** How a tab with gaps or folds assigns its bytes to cells. */
interface CellLayout {
  /** Changes whenever a byte may have moved to another cell. */
  readonly version: number
  /** False while the layout is still being worked out. */
  readonly isFinal: boolean
  readonly hasFolds: boolean
}

/** What a document's backing says of it. */
export interface BackingState {
  /** The file that Save writes without asking where. */
  readonly path: string | undefined
  readonly isReadOnly: boolean
  /** What has become of that file since it was opened or saved. */
  readonly onDisk: 'same' | 'changed' | 'missing'
  /** True if it has edits, and also if it was dropped on a browser and is in no file here yet. */
  readonly isUnsaved: boolean
}

/** How a document's bytes are shown. */
export interface DisplayState {
  readonly encoding: {
    /** Its usual name, or the path of its table. */
    readonly name: string
    readonly title: string
    /** Changes whenever the bytes may stand for other text. */
    readonly version: number
    readonly isSingleByte: boolean
    /** Whether one byte may need the room of two letters, as a table's kana and pairs of letters do. */
    readonly hasWideBytes: boolean
  }
  readonly grouping: Grouping
}

export interface DocumentState extends BackingState, DisplayState {
  readonly id: number
  /** Changes whenever its content may have changed. */
  readonly version: number
  readonly name: string
  readonly size: number
  /** Whether its bytes stand at addresses of their own, perhaps with gaps, as in a firmware image. */
  readonly hasAddresses: boolean
  /** The address of its first byte. */
  readonly base: number
  readonly isModified: boolean
  readonly isLocked: boolean
  readonly canUndo: boolean
  readonly canRedo: boolean
  /** Of two documents, the one with the higher number has the later step to undo, or to redo. */
  readonly undoOrder: number
  readonly redoOrder: number
}

/** How far a background scan of a document has come. */
export interface ScanState {
  /** Changes whenever the scan starts again. */
  readonly id: number
  readonly status: 'running' | 'done' | 'stopped'
  /** How many things it has found so far. */
  readonly count: number
  /** What it looks for, as text that is the same for the same request. */
  readonly query: string
  /** Undefined for the whole document. */
  readonly range: Range | undefined
}

export interface JobState {
  readonly id: number
  readonly title: string
  readonly done: number
  /** Undefined when the end is not known. `done` is then a count of bytes. */
  readonly total: number | undefined
  readonly canCancel: boolean
  readonly isCancelling: boolean
}

export interface Notice {
  readonly id: number
  readonly tone: 'info' | 'error'
  readonly message: string
  /** Names a command that the notice offers as a button. The feature's page registers it under that name. */
  readonly offer: string | undefined
}

export interface Question<Choice extends string = string> {
  readonly title: string
  readonly detail: string
  /** Cancel is always offered besides these. */
  readonly choices: readonly Choice[]
  /** The choice that loses nothing, which Enter picks. Without one, Enter cancels. */
  readonly safe?: Choice
}
