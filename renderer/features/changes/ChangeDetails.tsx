import { type ReactNode, useCallback, useLayoutEffect, useRef, useState } from 'react'
import type { ChangeDetail, DetailRow } from '#shared/contracts/changes'
import type { ComparisonTabState } from '#shared/contracts/compare'
import type { DetailView } from '#shared/features/changes'
import { otherSide, SIDES } from '#shared/protocol/pane'
import { submenu } from '../../core/commands/builders'
import type { Command } from '../../core/commands/command'
import { CommandDropdown } from '../../core/commands/CommandDropdown'
import { shortcutsOf } from '../../core/commands/dispatch'
import { goToRange } from '../../core/grid/navigation'
import { tabById, useWorkspace } from '../../core/store/workspace'
import { Segmented } from '../../core/ui/Segmented'
import { useLatestResult } from '../../core/ui/use-latest-result'
import { stepCommands } from '../compare'
import { changesApi } from './api'
import { DifferingText } from './DifferingText'

const VIEW_TITLES: Record<DetailView, string> = { code: 'Code', fields: 'Fields', text: 'Text' }

interface Props {
  readonly tab: ComparisonTabState
  readonly revision: number
  /** The id of the change. */
  readonly change: number | undefined
}

/** Both sides of one change, as code, fields or text. */
export function ChangeDetails({ tab: { id: tab }, revision, change }: Props): ReactNode {
  // A view is picked for one change. The next one starts with whichever suits it.
  const [picked, setPicked] = useState<{ readonly change: number; readonly view: DetailView }>()
  const view = picked?.change === change ? picked?.view : undefined
  const encodings = useWorkspace(() =>
    tabById(tab)
      ?.documents.map(({ encoding }) => encoding.version)
      .join(),
  )
  const { detail } =
    useLatestResult(
      useCallback(
        async () => ({
          revision,
          encodings,
          detail: change === undefined ? undefined : await changesApi.readChangeDetail({ tab, change, view }),
        }),
        [tab, revision, encodings, change, view],
      ),
    ) ?? {}

  if (change === undefined || !detail)
    return (
      <p className="verdict dim">
        {change === undefined &&
          `Pick a change, or press ${shortcutsOf(stepCommands.next)[0] ?? stepCommands.next.title}, to see both sides of it.`}
      </p>
    )

  return (
    <>
      <div className="list-bar">
        <span className="ellipsis" title={detail.title}>
          {detail.title}
        </span>
        <Segmented<DetailView>
          label="Show as"
          options={detail.views.map((own) => [own, VIEW_TITLES[own]])}
          value={detail.view}
          onChange={(own) => setPicked({ change: detail.id, view: own })}
        />
        {!detail.isIgnored && (
          <CommandDropdown label="Ignore" menu={submenu('Ignore', ignoreChoices(tab, detail))} />
        )}
      </div>
      <Lines key={`${detail.id} ${detail.view}`} tab={tab} detail={detail} />
    </>
  )
}

/** The change itself, and then each place that holds it, from the narrowest. */
function ignoreChoices(tab: number, { id: change, where, hasBytes }: ChangeDetail): Command[] {
  const places = where.map((_, index): Command => ({
    title: `All of ${where.slice(0, index + 1).join(' › ')}`,
    run: () => changesApi.ignoreChange({ tab, change, depth: index + 1 }),
  }))
  const own: Command = { title: 'This change', run: () => changesApi.ignoreChange({ tab, change }) }
  return [...(hasBytes ? [own] : []), ...places.toReversed()]
}

function Lines({ tab, detail }: { readonly tab: number; readonly detail: ChangeDetail }): ReactNode {
  const element = useRef<HTMLDivElement>(null)
  useLayoutEffect(() => {
    const scroller = element.current!
    const first = scroller.querySelector<HTMLElement>('.is-changed')
    if (first) scroller.scrollTop = first.offsetTop - scroller.clientHeight / 3
  }, [])

  return (
    <div
      ref={element}
      className="change-lines mono"
      role="region"
      aria-label="Both sides of the change"
      tabIndex={0}
    >
      {detail.rows.map((row, index) => (
        <Row key={index} tab={tab} row={row} />
      ))}
      {detail.isCut && <p className="dim">The change goes on. The grid shows the rest.</p>}
    </div>
  )
}

function Row({
  tab,
  row: { lines, isChanged },
}: {
  readonly tab: number
  readonly row: DetailRow
}): ReactNode {
  const kind = !lines[0] ? 'added' : !lines[1] ? 'removed' : 'changed'
  return (
    <div className={isChanged ? `line-pair is-changed ${kind}` : 'line-pair dim'}>
      {SIDES.map((side) => {
        const [line, other] = [lines[side], lines[otherSide(side)]]
        if (!line) return <div key={side} />
        return (
          <div key={side} className="line" onDoubleClick={() => goToRange({ tab, side }, line)}>
            <span className="label ellipsis">{line.label}</span>
            <span className="text">
              <DifferingText text={line.text} other={isChanged ? other?.text : undefined} />
            </span>
          </div>
        )
      })}
    </div>
  )
}
