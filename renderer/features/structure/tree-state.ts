import { create } from 'zustand'
import { structureContract, type StructureState } from '#shared/contracts/structure'
import { type Path, startsWith } from '#shared/features/structure'
import type { Range } from '#shared/range'
import { useDocumentState } from '../../core/store/feature-state'

/** How the user has a document's tree arranged. */
export interface TreeState {
  /** What the user has opened. */
  readonly opened: readonly Path[]
  /** What is open only to show the field at the cursor, and closes as that moves on. */
  readonly revealed: readonly Path[]
  readonly chosen: Path | undefined
  /** The range that choosing the field selected. While it stays selected, the cursor reveals no other field. */
  readonly selected: Range | undefined
  /** The array that is shown as a table. */
  readonly table: Path | undefined
}

const START: TreeState = {
  opened: [],
  revealed: [],
  chosen: undefined,
  selected: undefined,
  table: undefined,
}

const useTreeStates = create<Partial<Record<number, TreeState>>>(() => ({}))

export function useTreeState(document: number): TreeState {
  return useTreeStates((all) => all[document] ?? START)
}

export function treeStateOf(document: number): TreeState {
  return useTreeStates.getState()[document] ?? START
}

export function updateTreeState(document: number, change: (now: TreeState) => Partial<TreeState>): void {
  const now = treeStateOf(document)
  useTreeStates.setState({ [document]: { ...now, ...change(now) } })
}

export function resetTreeState(document: number): void {
  updateTreeState(document, () => START)
}

export function reveal(document: number, chosen: Path): void {
  updateTreeState(document, () => ({
    chosen,
    selected: undefined,
    revealed: chosen.slice(1).map((_, index) => chosen.slice(0, index + 1)),
  }))
}

/** Opening or closing anything keeps what was only revealed, so that no other row moves. */
export function setOpen(document: number, path: Path, isOpen: boolean): void {
  updateTreeState(document, ({ opened, revealed }) => {
    const others = [...opened, ...revealed].filter((other) => !startsWith(other, path))
    return { opened: isOpen ? [...others, path] : others, revealed: [] }
  })
}

export function useStructure(document: number): StructureState | undefined {
  return useDocumentState(structureContract, document)
}
