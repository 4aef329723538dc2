import { ArrowLeftRight, ChevronDown, ChevronUp, FileOutput, Locate } from 'lucide-react'
import type { ReactNode } from 'react'
import { DIFFERENCE_KINDS, type DiffMode, SIGNS } from '#shared/comparison'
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
      <CommandButton id="swap" icon={ArrowLeftRight} label="Swap" />
      <CommandButton id="extract" icon={FileOutput} label="Extract" />
      <CommandButton id="goTo" icon={Locate} label="Go to" />
      <div className="spacer" />
      {DIFFERENCE_KINDS.filter((kind) => tab.totals[kind] > 0).map((kind) => (
        <span key={kind} className={`pill ${kind}`}>
          {SIGNS[kind]} {formatNumber(tab.totals[kind])} {kind}
        </span>
      ))}
    </div>
  )
}
