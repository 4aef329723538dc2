import path from 'node:path'
import type { CellWindow } from '#shared/protocol/cells'
import type { DocumentState, TabState } from '#shared/protocol/state'
import type { TabPosition } from '#shared/protocol/view-position'
import type { Range } from '#shared/range'
import { Display } from '../documents/display'
import type { OpenDocument } from '../documents/open-document'
import type { Tab } from './tab'

/** All that it takes to open a tab again. */
export interface TabDescription {
  /** One for each side. */
  readonly paths: readonly string[]
  readonly areLocked: readonly boolean[]
  readonly mode?: string | undefined
  readonly position?: TabPosition | undefined
}

/** Holds a tab's place until it is first shown. It has the names of its files, and has not opened them. */
export class UnloadedTab implements Tab {
  readonly id: number
  readonly files = []
  readonly description: TabDescription
  readonly state: TabState

  constructor(id: number, description: TabDescription) {
    this.id = id
    this.description = description
    const [a, b] = description.paths.map(placeholderFor)
    this.state = {
      kind: 'unloaded',
      id,
      version: 0,
      cells: 0,
      layout: undefined,
      documents: b ? [a!, b] : [a!],
    }
  }

  get mode(): string | undefined {
    return this.description.mode
  }

  isFor(files: readonly OpenDocument[]): boolean {
    const { paths } = this.description
    return (
      paths.length === files.length && files.every((file, side) => file.backing.state.path === paths[side])
    )
  }

  readCells(cells: Range): Promise<CellWindow> {
    return Promise.resolve({ version: 0, cells, panes: [] })
  }

  offsetAt(): number {
    return 0
  }

  cellOf(): number {
    return 0
  }

  close(): void {}
}

function placeholderFor(file: string): DocumentState {
  return {
    ...new Display().state,
    id: 0,
    version: 0,
    name: path.basename(file),
    path: file,
    size: 0,
    base: 0,
    onDisk: 'same',
    hasAddresses: false,
    isReadOnly: false,
    isUnsaved: false,
    isModified: false,
    isLocked: false,
    canUndo: false,
    canRedo: false,
    undoOrder: 0,
    redoOrder: 0,
  }
}
