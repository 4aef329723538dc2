import {
  ArrowLeftRight,
  ArrowLeftToLine,
  ArrowRightToLine,
  ChevronDown,
  ChevronUp,
  FileDiff,
  FileOutput,
  FoldVertical,
  Save,
  Undo2,
} from 'lucide-react'
import type { ReactNode } from 'react'
import { type DiffMode, MARK_KINDS, SIGNS } from '#shared/comparison'
import { formatNumber } from '#shared/format'
import type { ComparisonTabState } from '#shared/state'
import { CommandButton } from '../shell/CommandButton'
import { Segmented } from '../ui/Segmented'
import { api } from '../workspace/connection'

const MODES = [
  ['aligned', 'Aligned'],
  ['same-offset', 'Same offset'],
] as const

interface Props {
  readonly tab: ComparisonTabState
  readonly current: number | undefined
}

export function CompareToolbar({ tab, current }: Props): ReactNode {
  return (
    <div className="toolbar" role="toolbar" aria-label="Comparison">
      <Segmented<DiffMode>
        label="Mode"
        options={MODES}
        value={tab.mode}
        onChange={(mode) => void api.compareIn(tab.id, mode)}
      />
      <div className="divider" />
      <CommandButton id="previousDifference" icon={ChevronUp} />
      <CommandButton id="nextDifference" icon={ChevronDown} />
      {tab.differences > 0 && (
        <span className="difference-count">
          {current === undefined ? '–' : formatNumber(current + 1)} of {formatNumber(tab.differences)}
        </span>
      )}
      <div className="divider" />
      <CommandButton id="copyToLeft" icon={ArrowLeftToLine} label="Copy to left" />
      <CommandButton id="copyToRight" icon={ArrowRightToLine} label="Copy to right" />
      <CommandButton id="swap" icon={ArrowLeftRight} label="Swap" />
      <div className="divider" />
      <CommandButton
        id="differencesOnly"
        icon={FoldVertical}
        look={tab.foldedAt === undefined ? '' : 'pressed'}
      />
      <CommandButton id="undo" icon={Undo2} />
      <CommandButton id="save" icon={Save} />
      <CommandButton id="extract" icon={FileOutput} />
      <CommandButton id="savePatch" icon={FileDiff} />
      <div className="spacer" />
      {MARK_KINDS.filter((kind) => tab.totals[kind] > 0).map((kind) => (
        <span key={kind} className={`pill ${kind}`}>
          {SIGNS[kind]} {formatNumber(tab.totals[kind])}
          <span className="word"> {kind}</span>
        </span>
      ))}
    </div>
  )
}
