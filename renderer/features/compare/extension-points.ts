import type { ComponentType, ReactNode } from 'react'
import type { ComparisonTabState, Difference } from '#shared/contracts/compare'
import type { Side } from '#shared/protocol/pane'
import type { TabState } from '#shared/protocol/state'
import type { CommandButtonProps } from '../../core/commands/CommandButton'
import { ExtensionPoint } from '../../core/extensions/extension-point'

/** The buttons that follow the comparison's own. */
export const comparisonToolbar = new ExtensionPoint<CommandButtonProps>()

/** Where the current difference starts. */
export interface DifferenceStart {
  readonly tab: TabState
  readonly side: Side
  readonly offset: number
}

/** What the status bar says about the current difference, while the plain ones are listed. */
export const differenceDetails = new ExtensionPoint<ComponentType<DifferenceStart>>()

export interface ComparisonProps {
  readonly tab: ComparisonTabState
}

/** What stands at the right end of the toolbar. */
export const comparisonCounts = new ExtensionPoint<ComponentType<ComparisonProps>>()

/** What the status bar says of a comparison, before the number of its differences. */
export const comparisonSummaries = new ExtensionPoint<ComponentType<ComparisonProps>>()

export interface ListProps extends ComparisonProps {
  readonly current: Difference | undefined
}

export interface ListViewProps extends ListProps {
  /** The list of plain differences, for the view to fall back on. Its children go at the start of its bar. */
  readonly PlainList: ComponentType<ListProps & { readonly children?: ReactNode }>
}

/** What lies under the grids, in place of the list of plain differences. Only the first is used. */
export const listViews = new ExtensionPoint<ComponentType<ListViewProps>>()
