import { ArrowLeftRight, ChevronDown, ChevronUp, FoldVertical } from 'lucide-react'
import type { ReactNode } from 'react'
import type { ComparisonTabState } from '#shared/contracts/compare'
import type { DiffMode } from '#shared/features/diff'
import { formatCount, formatNumber } from '#shared/text/format'
import { CommandButton } from '../../core/commands/CommandButton'
import { CommandButtons } from '../../core/commands/CommandButtons'
import { CommandDropdown } from '../../core/commands/CommandDropdown'
import { Slot } from '../../core/extensions/Slot'
import { Segmented } from '../../core/ui/Segmented'
import { compareApi } from './api'
import { alignCommands, mergeAllMenu, mergeCommands, modeCommands, stepCommands } from './commands'
import { comparisonCounts, comparisonToolbar } from './extension-points'

interface Props {
  readonly tab: ComparisonTabState
  readonly current: number | undefined
}

export function CompareToolbar({ tab, current }: Props): ReactNode {
  return (
    <div className="toolbar wrapping" role="toolbar" aria-label="Comparison">
      <Segmented<DiffMode>
        label="Mode"
        options={[
          ['aligned', 'Aligned'],
          [
            'same-offset',
            tab.documents.every(({ hasAddresses }) => hasAddresses) ? 'Same address' : 'Same offset',
          ],
        ]}
        value={tab.mode}
        onChange={(mode) => void compareApi.compareIn({ tab: tab.id, mode })}
      />
      <div className="divider" />
      <CommandButton command={stepCommands.previous} icon={ChevronUp} />
      <CommandButton command={stepCommands.next} icon={ChevronDown} />
      {tab.differences > 0 && tab.listed.count > 0 && (
        <span className="difference-count">
          {current === undefined ? '–' : formatNumber(current + 1)} of{' '}
          {formatCount(tab.listed.count, tab.listed.noun)}
        </span>
      )}
      <div className="divider" />
      <CommandButton command={mergeCommands.toLeft} label="← Copy to left" className="outlined" />
      <CommandButton command={mergeCommands.toRight} label="Copy to right →" className="outlined" />
      <CommandDropdown label="Merge all" menu={mergeAllMenu} />
      <div className="divider" />
      <CommandButton command={alignCommands.swap} icon={ArrowLeftRight} />
      <CommandButton
        command={modeCommands.differencesOnly}
        icon={FoldVertical}
        className={tab.foldedAt === undefined ? '' : 'pressed'}
      />
      <CommandButtons point={comparisonToolbar} />
      <Slot point={comparisonCounts} props={{ tab }} />
    </div>
  )
}
