import { Lock, TriangleAlert } from 'lucide-react'
import type { ReactNode } from 'react'
import type { Pane } from '#shared/protocol/pane'
import type { DocumentState, TabState } from '#shared/protocol/state'
import { api } from '../bridge/connection'
import { Slot } from '../extensions/Slot'
import { banners } from './extension-points'

/** Says, for each of a tab's files, why it cannot simply be saved. */
export function Banners({ tab }: { readonly tab: TabState }): ReactNode {
  const [left, right] = tab.documents
  return (
    <>
      <Banner document={left} pane={{ tab: tab.id, side: 0 }} isAlone={!right} />
      <Slot point={banners} props={{ tab }} />
      {right && <Banner document={right} pane={{ tab: tab.id, side: 1 }} isAlone={false} />}
    </>
  )
}

interface Props {
  readonly document: DocumentState
  readonly pane: Pane
  readonly isAlone: boolean
}

function Banner({
  document: { name, onDisk, isReadOnly, isModified, isLocked },
  pane,
  isAlone,
}: Props): ReactNode {
  // Files are mostly compared, or left locked, to be read. Then it matters only once one is edited.
  if (onDisk === 'same' && !(isReadOnly && ((isAlone && !isLocked) || isModified))) return undefined
  const texts = {
    same: `${name} is read-only. Edits can be saved as another file.`,
    changed: `${name} has changed on disk. ${isModified ? 'Your edits are to the bytes that it had before.' : 'It cannot be read again.'}`,
    missing: `${name} has been deleted or moved. Its bytes are still here.`,
  }
  return (
    <div className={onDisk === 'same' ? 'banner' : 'banner warning'} role="status">
      {onDisk === 'same' ? <Lock className="dim" /> : <TriangleAlert />}
      <span className="ellipsis">{texts[onDisk]}</span>
      <div className="spacer" />
      {onDisk === 'changed' && <Choice label="Reload" onClick={() => api.revert({ pane })} />}
      {onDisk === 'missing' && <Choice label="Save" onClick={() => api.save({ pane })} />}
      <Choice label="Save As…" onClick={() => api.saveAs({ pane })} />
    </div>
  )
}

function Choice({ label, onClick }: { readonly label: string; readonly onClick: () => unknown }): ReactNode {
  return (
    <button
      type="button"
      className="button outlined"
      onMouseDown={(event) => event.preventDefault()}
      onClick={onClick}
    >
      {label}
    </button>
  )
}
