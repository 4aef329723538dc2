import { ChevronDown, ChevronRight, EyeOff } from 'lucide-react'
import { type AriaAttributes, type KeyboardEvent, type ReactNode, useCallback } from 'react'
import type { ChangeRow, FoundChangesState, GroupRow, ListRow, RuleRow } from '#shared/contracts/changes'
import type { ComparisonTabState } from '#shared/contracts/compare'
import { SIGNS } from '#shared/features/diff'
import { lengthOf, type Range, rangeAt } from '#shared/range'
import { formatCount } from '#shared/text/format'
import { useAddresses } from '../../core/store/use-addresses'
import { focusGrid } from '../../core/ui/focus'
import { RowList } from '../../core/ui/RowList'
import { formatSizes } from '../compare'
import { changesApi } from './api'
import { DifferingText } from './DifferingText'

interface Props {
  readonly tab: ComparisonTabState
  readonly found: FoundChangesState
  readonly isFiltered: boolean
  readonly current: number | undefined
  readonly onSelect: (row: ListRow) => void
}

export function ChangeList({ tab, found, isFiltered, current, onSelect }: Props): ReactNode {
  const read = useCallback(
    // A row holds the cells that it covers, so the rows are read again whenever the tab changes.
    async (rows: Range) => (found.rowCount > 0 ? changesApi.readChangeRows({ tab: tab.id, rows }) : []),
    [tab, found],
  )

  const activate = (row: ListRow): unknown =>
    row.type === 'group'
      ? changesApi.toggleGroup({ tab: tab.id, group: row.id })
      : row.type === 'rule' && changesApi.stopIgnoring({ tab: tab.id, rule: row.id })

  const onKey = ({ key }: KeyboardEvent): void => {
    if (key === 'Escape') focusGrid()
    if (current === undefined || !['Enter', ' ', 'ArrowLeft', 'ArrowRight'].includes(key)) return
    const isWanted = (row: ListRow): boolean =>
      !key.startsWith('Arrow') || (row.type === 'group' && row.isOpen === (key === 'ArrowLeft'))
    void read(rangeAt(current, 1)).then((rows) => rows?.filter(isWanted).forEach(activate))
  }

  if (found.rowCount === 0)
    return (
      <p className="verdict dim" role="status">
        {isFiltered ? 'No change matches the filter.' : 'Only addresses have shifted.'}
      </p>
    )

  return (
    <RowList<ListRow>
      label="Changes"
      rowClass="change-row"
      total={found.rowCount}
      current={current}
      read={read}
      treeItemOf={treeItemOf}
      onKey={onKey}
      onSelect={onSelect}
    >
      {(row) => {
        if (row.type === 'change') return <Change tab={tab} change={row} />
        const onActivate = (): unknown => activate(row)
        return row.type === 'group' ? (
          <Heading group={row} onToggle={onActivate} />
        ) : (
          <Rule rule={row} onRemove={onActivate} />
        )
      }}
    </RowList>
  )
}

function treeItemOf(row: ListRow): AriaAttributes {
  return row.type === 'group' ? { 'aria-level': 1, 'aria-expanded': row.isOpen } : { 'aria-level': 2 }
}

function Heading({
  group,
  onToggle,
}: {
  readonly group: GroupRow
  readonly onToggle: () => unknown
}): ReactNode {
  return (
    <div className="change-group" onPointerDown={onToggle}>
      {group.isOpen ? <ChevronDown className="dim" /> : <ChevronRight className="dim" />}
      <strong className="ellipsis">{group.title}</strong>
      <small>
        {formatCount(group.count, 'change')}
        {group.placeCount && `, in ${formatCount(group.placeCount, 'place')}`}
      </small>
    </div>
  )
}

function Rule({ rule, onRemove }: { readonly rule: RuleRow; readonly onRemove: () => unknown }): ReactNode {
  return (
    <div className="change">
      <EyeOff className="dim" />
      <span className="ellipsis">{rule.title}</span>
      <button
        type="button"
        className="button stop-ignoring"
        tabIndex={-1}
        onPointerDown={(event) => event.stopPropagation()}
        onClick={onRemove}
      >
        Stop ignoring
      </button>
    </div>
  )
}

function Change({
  tab,
  change,
}: {
  readonly tab: ComparisonTabState
  readonly change: ChangeRow
}): ReactNode {
  const { kind, name, form, before, after, ranges, isIgnored } = change
  const side = lengthOf(ranges[1]) > 0 ? 1 : 0
  const address = useAddresses(tab.documents[side])(ranges[side].start)
  const contentOf = (text: string | undefined, other: string | undefined): ReactNode =>
    text !== undefined && (
      <span className="side">
        <DifferingText text={text} other={form === 'bytes' ? undefined : other} isBrief />
      </span>
    )

  return (
    <div className={isIgnored ? 'change dim' : 'change'}>
      <span className={`sign ${isIgnored ? 'ignored' : kind}`} role="img" aria-label={kind}>
        {SIGNS[kind]}
      </span>
      <span className={name ? 'name ellipsis' : 'name ellipsis mono'} title={name}>
        {name || address}
      </span>
      <span className="content mono dim">
        {contentOf(before, after)}
        {before !== undefined && after !== undefined && ' → '}
        {contentOf(after, before)}
      </span>
      {ranges.some((range) => lengthOf(range) > 0) && <small>{formatSizes(ranges)}</small>}
    </div>
  )
}
