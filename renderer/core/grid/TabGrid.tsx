import type { ReactNode } from 'react'
import { Group, Panel, Separator } from 'react-resizable-panels'
import { GridPanes, type GridPanesProps } from './GridPanes'
import { useView } from './view'

const MIN_VIEW_HEIGHT = 60

/** The bytes of a tab: one view of them or, if it is split, one above another. */
export function TabGrid(props: Omit<GridPanesProps, 'view' | 'isCurrent'>): ReactNode {
  const view = useView(props.tab.id)
  const { otherView } = view
  const current = <GridPanes {...props} view={view} isCurrent />
  if (!otherView) return current

  const other = <GridPanes {...props} view={otherView} isCurrent={false} />
  return (
    <Group orientation="vertical" className="split-views">
      <Panel minSize={MIN_VIEW_HEIGHT} className="column">
        {otherView.isAbove ? other : current}
      </Panel>
      <Separator className="splitter" aria-label="Resize the two views" />
      <Panel minSize={MIN_VIEW_HEIGHT} className="column">
        {otherView.isAbove ? current : other}
      </Panel>
    </Group>
  )
}
