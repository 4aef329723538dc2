import { useMemo } from 'react'
import { create } from 'zustand'
import { otherSide, type Pane, type Side } from '#shared/protocol/pane'
import type { DocumentState, TabState } from '#shared/protocol/state'
import type { Column, Selection, TabPosition, ViewPosition } from '#shared/protocol/view-position'
import { lengthOf, type Range, rangeAt } from '#shared/range'
import { activeTabOf, useWorkspace } from '../store/workspace'
import { clampSelection, cursorAt, rangeOf } from './selection'

export interface View extends TabPosition {
  /** Go to the end whenever the file grows. */
  readonly isFollowing: boolean
  /** The cursor can stand in a gap, which has no offset. It stays there until the layout or a selection changes. */
  readonly gap?: {
    readonly cell: number
    readonly layoutVersion: number
    readonly selections: ViewPosition['selections']
  }
  readonly back: readonly ViewPosition[]
  readonly forward: readonly ViewPosition[]
}

/** What it takes to draw a view. The other view of a split tab has no more than this. */
export type ShownView = ViewPosition & Pick<View, 'gap'>

const START: View = {
  top: 0,
  side: 0,
  selections: [cursorAt(0), cursorAt(0)],
  column: 'hex',
  isFollowing: false,
  back: [],
  forward: [],
}

export const useViews = create<Partial<Record<number, View>>>(() => ({}))

export function useView(tab: number | undefined): View {
  return useViews((views) => views[tab ?? 0] ?? START)
}

export function viewOf(tab: number): View {
  return useViews.getState()[tab] ?? START
}

export function changeView(tab: number, changes: Partial<View>): void {
  useViews.setState({ [tab]: { ...viewOf(tab), ...changes } })
}

export function setSelection({ tab, side }: Pane, selection: Selection): void {
  const [left, right] = viewOf(tab).selections
  changeView(tab, { side, selections: side === 0 ? [selection, right] : [left, selection] })
}

/** Says which cell the cursor is in, where its offset alone would put it after a gap. */
export function putCursorInGap(tab: TabState, cell: number): void {
  if (tab.layout)
    changeView(tab.id, {
      gap: { cell, layoutVersion: tab.layout.version, selections: viewOf(tab.id).selections },
    })
}

/** The pane that commands act on, and what is selected in it. */
export interface Focus {
  readonly tab: TabState
  readonly pane: Pane
  readonly document: DocumentState
  readonly selection: Selection
  readonly range: Range
  readonly gapCell: number | undefined
  readonly column: Column
}

export function focusIn(tab: TabState, view: ShownView = viewOf(tab.id), side: Side = view.side): Focus {
  const document = tab.documents[side] ?? tab.documents[0]
  // The document may have been shortened in another tab.
  const selection = clampSelection(view.selections[side], document.size)
  const { gap } = view
  const gapCell =
    gap && gap.layoutVersion === tab.layout?.version && gap.selections === view.selections
      ? gap.cell
      : undefined
  return {
    gapCell,
    tab,
    pane: { tab: tab.id, side },
    document,
    selection,
    range: rangeOf(selection),
    column: view.column,
  }
}

/**
 * The result's `pane` is the same object for as long as it names the same pane, so it can be a dependency of a hook.
 */
export function useFocus(tab: TabState, side?: Side, view?: ShownView): Focus {
  const current = useView(tab.id)
  const focus = focusIn(tab, view ?? current, side)
  const { tab: id, side: own } = focus.pane
  return { ...focus, pane: useMemo(() => ({ tab: id, side: own }), [id, own]) }
}

export function selectionOrAll({ range, document }: Focus): Range {
  return lengthOf(range) > 0 ? range : rangeAt(0, document.size)
}

export function currentFocus(): Focus | undefined {
  const tab = activeTabOf(useWorkspace.getState())
  return tab && focusIn(tab)
}

/**
 * The current state of an earlier focus's tab and document, even if the user has gone elsewhere. Undefined once the
 * tab is closed.
 */
export function refocus({ pane, document }: Focus): Focus | undefined {
  const tab = useWorkspace.getState().tabs.find(({ id }) => id === pane.tab)
  if (!tab) return undefined
  // A comparison's sides may have been swapped.
  const side = [pane.side, otherSide(pane.side)].find((own) => tab.documents[own]?.id === document.id)
  return side === undefined ? undefined : focusIn(tab, viewOf(tab.id), side)
}
