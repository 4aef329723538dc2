import './changes.css'
import { type ReactNode, useEffect } from 'react'
import type { ChangesState } from '#shared/contracts/changes'
import { Segmented } from '../../core/ui/Segmented'
import type { ListViewProps } from '../compare'
import { suggestRawCode } from '../disassembly'
import { changesApi } from './api'
import { ChangeBrowser } from './ChangeBrowser'
import { useChanges } from './state'

const LISTS = [
  [true, 'Changes'],
  [false, 'All differences'],
] as const

/** What lies under a comparison's grids. The plain differences stand in for the changes until those are found. */
export function ChangesView({ tab, current, PlainList }: ListViewProps): ReactNode {
  const { id } = tab
  const changes = useChanges(id)
  const hasStarted = changes !== undefined
  useEffect(() => {
    if (!hasStarted) void changesApi.findChanges({ tab: id })
  }, [id, hasStarted])

  const { isShown = true, status = 'finding', found } = changes ?? {}
  useEffect(() => {
    found?.raw?.forEach((code, side) => suggestRawCode(tab.documents[side]!.id, code))
  }, [found, tab.documents])

  const controls = (
    <>
      <Segmented<boolean>
        label="List"
        options={LISTS}
        value={isShown}
        onChange={(value) => void changesApi.showChanges({ tab: id, isShown: value })}
      />
      {isShown && <Status tab={id} status={status} hasOlder={found !== undefined} />}
    </>
  )

  return changes && isShown && found ? (
    <ChangeBrowser tab={tab} current={current} changes={changes} found={found}>
      {controls}
    </ChangeBrowser>
  ) : (
    <PlainList tab={tab} current={current}>
      {controls}
    </PlainList>
  )
}

interface StatusProps {
  readonly tab: number
  readonly status: ChangesState['status']
  /** Whether the changes that were found before are still listed. */
  readonly hasOlder: boolean
}

function Status({ tab, status, hasOlder }: StatusProps): ReactNode {
  if (status === 'ready') return undefined
  if (status === 'finding')
    return hasOlder ? undefined : (
      <span className="dim ellipsis">Finding changes… These are the plain differences.</span>
    )
  return (
    <>
      <span className="dim ellipsis">
        {hasOlder ? 'Out of date.' : 'Stopped, so these are the plain differences.'}
      </span>
      <button type="button" className="button outlined" onClick={() => void changesApi.findChanges({ tab })}>
        Find changes
      </button>
    </>
  )
}
