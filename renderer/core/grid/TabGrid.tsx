import type { ReactNode } from 'react'
import { Group, Panel, Separator } from 'react-resizable-panels'
import { GridPanes, type GridPanesProps } from './GridPanes'
import { useView } from './view'

const MIN_VIEW_HEIGHT = 60

/** The bytes of a tab: one view of them or, if it is split, one above another. */
export function TabGrid(props: Omit<GridPanesProps, 'view' | 'isCurrent' | 'place'>): ReactNode {
  const view = useView(props.tab.id)
  const { otherView } = view
  if (!otherView) return <GridPanes {...props} view={view} isCurrent place={undefined} />

  const viewAt = (place: 'upper' | 'lower'): ReactNode => {
    const isCurrent = otherView.isAbove === (place === 'lower')
    return <GridPanes {...props} view={isCurrent ? view : otherView} isCurrent={isCurrent} place={place} />
  }
  return (
    <Group orientation="vertical" className="split-views">
      <Panel minSize={MIN_VIEW_HEIGHT} className="column">
        {viewAt('upper')}
      </Panel>
      <Separator className="splitter" aria-label="Resize the two views" />
      <Panel minSize={MIN_VIEW_HEIGHT} className="column">
        {viewAt('lower')}
      </Panel>
    </Group>
  )
}
