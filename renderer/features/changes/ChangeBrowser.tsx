import { type ReactNode, useCallback, useRef, useState } from 'react'
import { Group, Panel, Separator } from 'react-resizable-panels'
import type { ChangesState, FoundChangesState, ListRow } from '#shared/contracts/changes'
import { enqueueOnFocus } from '../../core/grid/focus-actions'
import { useViews, type View, viewOf } from '../../core/grid/view'
import { useLatestResult } from '../../core/ui/use-latest-result'
import { useSize } from '../../core/ui/use-size'
import { goToDifference, type ListProps } from '../compare'
import { changesApi } from './api'
import { ChangeDetails } from './ChangeDetails'
import { ChangeList } from './ChangeList'
import { QueryControls } from './QueryControls'

interface Props extends ListProps {
  readonly changes: ChangesState
  readonly found: FoundChangesState
  /** They go at the start of the list's bar. */
  readonly children: ReactNode
}

/** In pixels. With less room, the list gets all of it. */
const MIN_WIDTH_FOR_DETAILS = 640

/** The row that the user picked, which the cursor may not lead to: it can be a heading, or ignored. It holds until a cursor moves. */
interface PickedRow {
  readonly row: ListRow
  readonly numbering: number
  readonly rowCount: number
  readonly selections: View['selections']
}

/** The list of changes, and beside it both sides of the current one. */
export function ChangeBrowser({ tab, current, changes, found, children }: Props): ReactNode {
  const { id, numbering } = tab
  const element = useRef<HTMLDivElement>(null)
  const hasDetails = useSize(element).width >= MIN_WIDTH_FOR_DETAILS
  const [lastPicked, setPicked] = useState<PickedRow>()
  const isPicked = useViews((views) => lastPicked?.selections === (views[id] ?? viewOf(id)).selections)
  const isStillThere =
    lastPicked?.numbering === numbering &&
    (lastPicked.row.type === 'group' || lastPicked.rowCount === found.rowCount)
  const picked = isPicked && isStillThere ? lastPicked.row : undefined

  const { revision } = found
  const located = useLatestResult(
    useCallback(
      async () => ({
        revision,
        ...(current && (await changesApi.findChangeRow({ tab: id, index: current.index }))),
      }),
      [id, current, revision],
    ),
  )

  const onSelect = (row: ListRow): void =>
    enqueueOnFocus((focus) => {
      if (row.type === 'change') goToDifference(focus, row)
      setPicked({ row, numbering, rowCount: found.rowCount, selections: viewOf(id).selections })
    })

  return (
    <Group elementRef={element} className="change-browser" aria-busy={changes.status !== 'ready'}>
      <Panel id="list" minSize={260} className="column">
        <div className="list-bar">
          {children}
          <QueryControls tab={id} changes={changes} />
        </div>
        {found.notes.map((note) => (
          <p key={note} className="change-note dim">
            {note}
          </p>
        ))}
        <ChangeList
          tab={tab}
          found={found}
          isFiltered={changes.filter !== ''}
          current={picked?.row ?? located?.row}
          onSelect={onSelect}
        />
      </Panel>
      {hasDetails && (
        <>
          <Separator className="splitter" aria-label="Resize the details of the change" />
          <Panel id="details" minSize={260} className="column">
            <ChangeDetails
              tab={tab}
              revision={revision}
              change={picked?.type === 'change' ? picked.id : located?.id}
            />
          </Panel>
        </>
      )}
    </Group>
  )
}
