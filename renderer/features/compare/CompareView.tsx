import './compare.css'
import { CircleCheck } from 'lucide-react'
import { memo, type ReactNode, useEffect } from 'react'
import { Group, Panel, Separator } from 'react-resizable-panels'
import type { ComparisonTabState } from '#shared/contracts/compare'
import type { Side } from '#shared/protocol/pane'
import { formatCount } from '#shared/text/format'
import { CommandButton } from '../../core/commands/CommandButton'
import { ContextMenu } from '../../core/commands/ContextMenu'
import { Slot } from '../../core/extensions/Slot'
import { TabGrid } from '../../core/grid/TabGrid'
import { useView } from '../../core/grid/view'
import { useViewport } from '../../core/grid/viewport'
import { WithSidebar } from '../../core/sidebar/Sidebar'
import { Banners } from '../../core/tab-view/Banners'
import { DisplayDropdowns } from '../../core/tab-view/DisplayDropdowns'
import { SelectionStatus, StatusBar } from '../../core/tab-view/StatusBar'
import { onCellClick } from './actions'
import { AddressBanner, summaryOf } from './AddressBanner'
import { compareApi } from './api'
import { alignCommands } from './commands'
import { CompareToolbar } from './CompareToolbar'
import { useCursorLocation } from './current-difference'
import { CurrentDifference } from './CurrentDifference'
import { CursorOffsets } from './CursorOffsets'
import { DifferenceMap } from './DifferenceMap'
import { comparisonSummaries, type ListProps, listViews } from './extension-points'
import { PaneTitles } from './PaneTitles'
import { PlainDifferences } from './PlainDifferences'

export function CompareView({ tab }: { readonly tab: ComparisonTabState }): ReactNode {
  const { facing, current } = useCursorLocation(tab)
  const { side } = useView(tab.id)
  const columns = useViewport((viewport) => viewport.columns)
  const { id, foldedAt } = tab
  // Folds are whole rows, so they follow the number of columns.
  useEffect(() => {
    if (foldedAt !== undefined && foldedAt !== columns && columns === useViewport.getState().columns)
      void compareApi.fold({ tab: id, columns })
  }, [id, foldedAt, columns])
  return (
    <>
      <Comparison tab={tab} side={side} current={current} />
      <StatusBar
        controls={<DisplayDropdowns />}
        summary={
          tab.status === 'ready' && (
            <>
              <Slot point={comparisonSummaries} props={{ tab }} />
              {verdictOn(tab)}
            </>
          )
        }
      >
        <CursorOffsets tab={tab} facing={facing} />
        <CurrentDifference tab={tab} difference={current} />
        <SelectionStatus tab={tab} />
      </StatusBar>
    </>
  )
}

function verdictOn({ differences, addressDifferences }: ComparisonTabState): string {
  if (differences > 0) return formatCount(differences, 'difference')
  return addressDifferences.length > 0 ? summaryOf(addressDifferences) : 'Identical'
}

interface Props extends ListProps {
  readonly side: Side
}

/** The parts that need not render again when the cursor moves. */
const Comparison = memo(function Comparison({ tab, side, current }: Props): ReactNode {
  // A gap shifts the columns, so panes that are aligned, or start at different addresses, have no header.
  const hasHeader = tab.mode === 'same-offset' && tab.documents[0].base === tab.documents[1].base
  const ListView = listViews.items[0] ?? PlainDifferences
  return (
    <>
      <CompareToolbar tab={tab} current={current?.index} />
      <Banners tab={tab} />
      <AddressBanner tab={tab} />
      <WithSidebar tab={tab}>
        <Group orientation="vertical" className="comparison">
          <Panel minSize={120} className="column">
            <PaneTitles tab={tab} activeSide={side} />
            <ContextMenu tab={tab}>
              <TabGrid
                tab={tab}
                hasHeader={hasHeader}
                outlined={current?.ranges}
                onCellClick={onCellClick}
                map={<DifferenceMap tab={tab} />}
              />
            </ContextMenu>
          </Panel>
          <Separator className="splitter" aria-label="Resize the list of differences" />
          <Panel
            defaultSize={innerHeight < 700 ? 160 : 276}
            minSize={56}
            groupResizeBehavior="preserve-pixel-size"
            className="column difference-list"
          >
            {tab.differences > 0 ? (
              <ListView tab={tab} current={current} PlainList={PlainDifferences} />
            ) : (
              <Verdict tab={tab} />
            )}
          </Panel>
        </Group>
      </WithSidebar>
    </>
  )
})

/** Stands in for the list while there is nothing in it. */
function Verdict({ tab }: { readonly tab: ComparisonTabState }): ReactNode {
  return (
    <div className="verdict" role="status">
      {tab.status === 'ready' &&
        tab.addressDifferences.length > 0 &&
        `The bytes are the same. ${verdictOn(tab)}.`}
      {tab.status === 'ready' && tab.addressDifferences.length === 0 && (
        <>
          <CircleCheck /> The files are identical.
        </>
      )}
      {tab.status === 'comparing' && <span className="dim">Comparing… You can already scroll.</span>}
      {tab.status === 'stopped' && (
        <>
          The comparison was stopped.{' '}
          <CommandButton command={alignCommands.again} label="Compare again" className="outlined" />
        </>
      )}
    </div>
  )
}
