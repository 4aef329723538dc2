import type { CellWindow } from '#shared/cells'
import type { Range } from '#shared/range'
import type { TabState } from '#shared/state'
import type { FileDocument } from './file-document'

export interface Tab {
  readonly id: number
  /** One for each side. */
  readonly files: readonly FileDocument[]
  readonly state: TabState
  readCells(cells: Range): Promise<CellWindow>
  close(): void
}
