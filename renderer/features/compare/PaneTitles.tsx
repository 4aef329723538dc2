import { Lock } from 'lucide-react'
import type { ReactNode } from 'react'
import type { ComparisonTabState } from '#shared/contracts/compare'
import { distinguishingFolders } from '#shared/protocol/names'
import type { Side } from '#shared/protocol/pane'
import { formatCount } from '#shared/text/format'
import { Tooltip } from '../../core/ui/Tooltip'

interface Props {
  readonly tab: ComparisonTabState
  readonly activeSide: Side
}

export function PaneTitles({ tab: { documents }, activeSide }: Props): ReactNode {
  const folders = distinguishingFolders(documents)
  return (
    <div className="pane-titles">
      {documents.map(({ name, path, size, isUnsaved, isLocked }, side) => (
        <div key={side} className="pane-title" aria-current={side === activeSide}>
          <Tooltip text={path ?? name}>
            <span className="ellipsis">
              <span className="dim">{folders[side]}</span>
              <span className="name">{name}</span>
            </span>
          </Tooltip>
          {isLocked && <Lock className="dim" role="img" aria-label="Locked" />}
          {isUnsaved && <span className="modified-dot" role="img" aria-label="Unsaved changes" />}
          <span className="dim">{formatCount(size, 'byte')}</span>
        </div>
      ))}
    </div>
  )
}
