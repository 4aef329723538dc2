import { ChevronDown, ChevronUp } from 'lucide-react'
import type { KeyboardEvent, ReactNode } from 'react'
import { splitPrefix } from '#shared/bytes/parse'
import { ALIGN_CHOICES, findContract, queryKey } from '#shared/contracts/find'
import type { Pane } from '#shared/protocol/pane'
import { lengthOf, type Range } from '#shared/range'
import { CommandButton } from '../../core/commands/CommandButton'
import { parseBytesInput } from '../../core/fields/bytes-input'
import { BytesField } from '../../core/fields/BytesField'
import { useInputCodec } from '../../core/fields/use-input-codec'
import type { Focus } from '../../core/grid/view'
import { describeCount, useRowOfSelection } from '../../core/sidebar/scans'
import { useDocumentState } from '../../core/store/feature-state'
import { useAddresses } from '../../core/store/use-addresses'
import { Checkbox } from '../../core/ui/Checkbox'
import { useDebouncedEffect } from '../../core/ui/use-debounced'
import { ensureSearch, findNext, replaceAll, replaceHit } from './actions'
import { findApi } from './api'
import { findCommands } from './commands'
import { HitList } from './HitList'
import { type FindForm, setPattern, useFindForm } from './store'

/** Up to this size, hits follow the pattern as it is typed. Past it, Enter starts the search. */
const MAX_LIVE_BYTES = 64 * 2 ** 20

export function FindPanel({ focus }: { readonly focus: Focus }): ReactNode {
  const { pane, document, range } = focus
  const { pattern, replacement, ignoresCase, align, isReplacing } = useFindForm()
  const { scan, limit } = useDocumentState(findContract, document.id) ?? {}
  const codec = useInputCodec()
  const encodingVersion = document.encoding.version
  const source = parseBytesInput(pattern, 'pattern', codec).value?.source
  const addressOf = useAddresses(document)
  const isLimited = limit !== undefined
  const isCurrent =
    source !== undefined && scan?.query === queryKey({ pattern: source, ignoresCase, align, encodingVersion })
  const isLive =
    source !== undefined && splitPrefix(source).kind !== 'file' && document.size <= MAX_LIVE_BYTES
  // While a pattern is being typed, the last one's hits stand in for a moment.
  const shown = isCurrent || isLive ? scan : undefined
  const change = (changes: Partial<FindForm>): unknown => useFindForm.setState(changes)

  useDebouncedEffect([source, ignoresCase, align, encodingVersion, isLimited, document.id].join(), () => {
    if (isLive || isCurrent) void ensureSearch(focus)
    else if (scan?.status === 'done' || source === undefined) void findApi.stopSearches()
  })

  const isSelecting = lengthOf(range) > 0
  const current = useRowOfSelection(focus, scan, rowOfHit)

  return (
    <>
      <div className="controls">
        <div onKeyDown={onEnter(({ shiftKey }) => findNext(shiftKey ? -1 : 1))}>
          <BytesField label="Find" accepting="pattern" typed={pattern} onChange={setPattern} />
        </div>
        <div className="checks">
          <Checkbox
            label="Ignore case"
            isOn={ignoresCase}
            onChange={(isOn) => change({ ignoresCase: isOn })}
          />
          <Checkbox
            label={limit ? `In ${addressOf(limit.start)} – ${addressOf(limit.end)}` : 'In selection'}
            isOn={isLimited}
            disabled={!isLimited && !isSelecting}
            onChange={(isOn) => void findApi.limitSearch({ pane, range: isOn ? range : undefined })}
          />
          <Checkbox label="Replace" isOn={isReplacing} onChange={(isOn) => change({ isReplacing: isOn })} />
          <label className="check">
            Align
            <select
              aria-label="Align hits to a multiple of"
              value={align}
              onChange={({ target }) => change({ align: Number(target.value) })}
            >
              {ALIGN_CHOICES.map((choice) => (
                <option key={choice}>{choice}</option>
              ))}
            </select>
          </label>
        </div>
        {isReplacing && (
          <div onKeyDown={onEnter(replaceHit)}>
            <BytesField
              label="Replace with"
              accepting="replacement"
              whenBlank="Nothing"
              typed={replacement}
              onChange={(typed) => change({ replacement: typed })}
            />
            <ReplaceButtons
              disabled={
                source === undefined ||
                parseBytesInput(replacement, 'replacement', codec).problem !== undefined
              }
            />
          </div>
        )}
        {source !== undefined && (
          <div className="line">
            <output className="ellipsis" aria-label="Hits">
              {shown ? describeCount(shown, 'hit', current) : 'Press Enter to search.'}
            </output>
            <span className="spacer" />
            <CommandButton command={findCommands.previous} icon={ChevronUp} />
            <CommandButton command={findCommands.next} icon={ChevronDown} />
          </div>
        )}
      </div>
      {shown && shown.count > 0 && <HitList focus={focus} scan={shown} current={current} codec={codec} />}
      {pattern.text === '' && pattern.kind === '' && (
        <p className="hint">
          Type hex, with ? for any digit, or pick another kind: text, a number, a regex or a file. A number
          can be a range, as in u32le:10..20, or of any width, as in number:1234.
        </p>
      )}
    </>
  )
}

function ReplaceButtons({ disabled }: { readonly disabled: boolean }): ReactNode {
  return (
    <div className="line">
      <button type="button" className="button outlined" disabled={disabled} onClick={replaceHit}>
        Replace
      </button>
      <button type="button" className="button outlined" disabled={disabled} onClick={replaceAll}>
        Replace all
      </button>
    </div>
  )
}

function onEnter(action: (event: KeyboardEvent) => void): (event: KeyboardEvent) => void {
  return (event) => event.key === 'Enter' && event.target instanceof HTMLInputElement && action(event)
}

function rowOfHit(pane: Pane, { start }: Range): Promise<number | undefined> {
  return findApi.rowOfHit({ pane, offset: start })
}
