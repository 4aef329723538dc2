import './status-bar.css'
import { X } from 'lucide-react'
import type { ReactNode } from 'react'
import type { JobState, TabState } from '#shared/protocol/state'
import { lengthOf } from '#shared/range'
import { formatCount, formatSize } from '#shared/text/format'
import { api } from '../bridge/connection'
import { CommandButton } from '../commands/CommandButton'
import { useCommandContext } from '../commands/context'
import { Slot } from '../extensions/Slot'
import { focusIn, useView } from '../grid/view'
import { goCommands } from '../menus/go'
import { useAddresses } from '../store/use-addresses'
import { useWorkspace } from '../store/workspace'
import { IconButton } from '../ui/IconButton'
import { modeButtons } from './extension-points'
import { LockButton } from './LockButton'

interface Props {
  /** At the left: where the user is. */
  readonly children?: ReactNode
  /** At the right: what the tab holds. */
  readonly summary?: ReactNode
  /** Controls that the tab has no room for above its bytes. */
  readonly controls?: ReactNode
}

export function StatusBar({ children, summary, controls }: Props): ReactNode {
  return (
    <footer className="status-bar">
      {children}
      <div className="spacer" />
      <Jobs />
      {summary && <span className="ellipsis">{summary}</span>}
      {controls}
      <Modes />
    </footer>
  )
}

export function SelectionStatus({ tab }: { readonly tab: TabState }): ReactNode {
  const { range, document } = focusIn(tab, useView(tab.id))
  const addressOf = useAddresses(document)
  if (lengthOf(range) === 0) return undefined
  return (
    <span className="ellipsis">
      {formatCount(lengthOf(range), 'byte')} selected{'  '}
      <span className="mono dim">
        {addressOf(range.start)} – {addressOf(range.end)}
      </span>
    </span>
  )
}

function Modes(): ReactNode {
  const isFollowing = useCommandContext(({ view }) => view?.isFollowing)
  const hasTab = useCommandContext(({ focus }) => focus !== undefined)
  return (
    hasTab && (
      <>
        {isFollowing && <CommandButton command={goCommands.followEnd} label="Following end" />}
        <LockButton />
        <Slot point={modeButtons} props={{}} />
      </>
    )
  )
}

function Jobs(): ReactNode {
  return useWorkspace((state) => state.jobs).map((job) => <Job key={job.id} job={job} />)
}

function Job({
  job: { id, title, done, total, canCancel, isCancelling },
}: {
  readonly job: JobState
}): ReactNode {
  const amount = total === undefined ? formatSize(done) : `${Math.floor((done / total) * 100)}%`
  return (
    <div className="job dim">
      <span className="ellipsis">{title}</span>
      {total !== undefined && <progress aria-label={title} value={done} max={total} />}
      <span>{isCancelling ? 'Stopping…' : amount}</span>
      {canCancel && (
        <IconButton icon={X} label={`Cancel: ${title}`} onClick={() => void api.cancelJob({ job: id })} />
      )}
    </div>
  )
}
