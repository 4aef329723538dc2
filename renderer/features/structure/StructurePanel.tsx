import './structure.css'
import { TriangleAlert } from 'lucide-react'
import { type ReactNode, useCallback, useEffect, useMemo } from 'react'
import type { DataIssue } from '#shared/features/structure'
import { rangeAt } from '#shared/range'
import { goToRange } from '../../core/grid/navigation'
import type { Focus } from '../../core/grid/view'
import { useLatestResult } from '../../core/ui/use-latest-result'
import { structureApi } from './api'
import { FieldDetails } from './FieldDetails'
import { RecordTable } from './RecordTable'
import { TemplatePicker } from './TemplatePicker'
import { Tree } from './Tree'
import { reveal, treeStateOf, updateTreeState, useStructure, useTreeState } from './tree-state'

/** More would push the tree out of view. The rest are still marked on their rows. */
const MAX_ALERTS = 3

export function StructurePanel({ focus }: { readonly focus: Focus }): ReactNode {
  const { pane, document, range } = focus
  const { id } = document
  const structure = useStructure(id)
  const { opened, revealed, chosen, table } = useTreeState(id)
  const open = useMemo(() => [...opened, ...revealed], [opened, revealed])
  const revision = structure?.revision

  useEffect(() => {
    void structureApi.showStructure({ pane })
    return () => void structureApi.showStructure({})
  }, [pane])

  // Only the selection starts this. Choosing a field sets `selected` a moment before the selection follows.
  useLatestResult(
    useCallback(async () => {
      const { selected } = treeStateOf(id)
      if (revision === undefined || (selected?.start === range.start && selected.end === range.end)) return
      const path = await structureApi.fieldAt({ pane, offset: range.start })
      if (path && treeStateOf(id).selected === selected) reveal(id, path)
    }, [pane, id, range.start, range.end, revision]),
  )

  const shown = useLatestResult(
    useCallback(async () => {
      const outline =
        revision === undefined ? undefined : await structureApi.readOutline({ pane, open, current: chosen })
      const [row] =
        outline?.current === undefined
          ? []
          : ((await structureApi.readFields({ pane, open, rows: rangeAt(outline.current, 1) })) ?? [])
      return outline && { ...outline, row }
    }, [pane, open, chosen, revision]),
  )
  const outline = structure?.template && structure.problem === undefined ? shown : undefined

  const goToIssue = ({ path, offset }: DataIssue): void => {
    const place = rangeAt(Math.min(offset, document.size), 0)
    reveal(id, path)
    updateTreeState(id, () => ({ selected: place, table: undefined }))
    goToRange(pane, place)
  }
  const { stop, warnings = [] } = outline ?? {}
  const alerts = (stop ? [stop, ...warnings] : warnings).slice(0, MAX_ALERTS)

  return (
    <>
      <div className="controls">
        <TemplatePicker tab={pane.tab} structure={structure} />
        {structure?.problem !== undefined && (
          <p className="problem" role="alert">
            {structure.problem}
          </p>
        )}
        {alerts.map((alert) => (
          <button key={alert.message} type="button" className="stop" onClick={() => goToIssue(alert)}>
            <TriangleAlert /> {alert.message}
          </button>
        ))}
        {structure?.isStopped && (
          <button
            type="button"
            className="button outlined"
            onClick={() => void structureApi.resumeIndexing({ pane })}
          >
            Go on indexing
          </button>
        )}
      </div>
      {structure && !structure.template && structure.problem === undefined && (
        <p className="hint">
          No template fits this file’s first bytes. Pick one, drop any Kaitai Struct .ksy file on the window,
          or start a new one.
        </p>
      )}
      {outline && table && <RecordTable focus={focus} path={table} chosen={chosen} revision={revision} />}
      {outline && !table && <Tree focus={focus} open={open} outline={outline} revision={revision} />}
      {outline?.row && !table && <FieldDetails focus={focus} row={outline.row} />}
    </>
  )
}
