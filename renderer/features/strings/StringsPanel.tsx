import './strings.css'
import { type ReactNode, useCallback } from 'react'
import { stringsContract } from '#shared/contracts/strings'
import {
  DEFAULT_MIN_STRING_LENGTH,
  type FoundString,
  listsUsualEncodings,
  stringsQueryKey,
} from '#shared/features/strings'
import type { Pane } from '#shared/protocol/pane'
import type { Range } from '#shared/range'
import { goToRange } from '../../core/grid/navigation'
import type { Focus } from '../../core/grid/view'
import { useRowOfSelection } from '../../core/sidebar/scans'
import { ScanStatus } from '../../core/sidebar/ScanStatus'
import { useDocumentState } from '../../core/store/feature-state'
import { useAddresses } from '../../core/store/use-addresses'
import { Checkbox } from '../../core/ui/Checkbox'
import { RowList } from '../../core/ui/RowList'
import { useDebouncedEffect } from '../../core/ui/use-debounced'
import { stringsApi } from './api'
import { useStringsForm } from './store'

const TAGS: Partial<Record<string, string>> = { utf8: 'UTF-8', utf16le: '16 LE', utf16be: '16 BE' }

export function StringsPanel({ focus }: { readonly focus: Focus }): ReactNode {
  const { pane, document } = focus
  const { filter, least, skipsUtf16 } = useStringsForm()
  const scan = useDocumentState(stringsContract, document.id)
  const addressOf = useAddresses(document)
  const query = {
    filter,
    skipsUtf16,
    encodingVersion: document.encoding.version,
    minLength: /^\d{1,9}$/.test(least) && Number(least) > 0 ? Number(least) : DEFAULT_MIN_STRING_LENGTH,
  }
  const start = (): unknown => stringsApi.findStrings({ pane, query })
  useDebouncedEffect(
    `${document.id} ${stringsQueryKey(query)}`,
    () => scan?.query === stringsQueryKey(query) || start(),
  )

  const current = useRowOfSelection(focus, scan, rowOfString)
  const read = useCallback(
    async (rowRange: Range) => scan && stringsApi.readStrings({ pane, rows: rowRange }),
    [pane, scan],
  )
  return (
    <>
      <div className="controls">
        <div className="line">
          <div className="field spacer">
            <input
              aria-label="Filter"
              placeholder="Filter"
              spellCheck={false}
              value={filter}
              onChange={(event) => useStringsForm.setState({ filter: event.target.value })}
            />
          </div>
          {listsUsualEncodings(document.encoding) ? (
            <Checkbox
              label="UTF-16"
              isOn={!skipsUtf16}
              onChange={(isOn) => useStringsForm.setState({ skipsUtf16: !isOn })}
            />
          ) : (
            <span className="dim">{document.encoding.title}</span>
          )}
        </div>
        <ScanStatus scan={scan} noun="string" current={current} onRestart={start}>
          <label className="line dim min-length">
            At least
            <input
              type="number"
              min={1}
              value={least}
              onChange={(event) => useStringsForm.setState({ least: event.target.value })}
            />
          </label>
        </ScanStatus>
      </div>
      {scan && scan.count > 0 && (
        <RowList<FoundString>
          label="Strings"
          rowClass="found mono"
          total={scan.count}
          current={current}
          read={read}
          onSelect={({ range }) => goToRange(pane, range)}
        >
          {({ range, encoding, text }) => (
            <>
              <span className="dim">{addressOf(range.start)}</span>
              <span className="ellipsis">{text.replaceAll('\t', ' ')}</span>
              {TAGS[encoding] && <small>{TAGS[encoding]}</small>}
            </>
          )}
        </RowList>
      )}
    </>
  )
}

function rowOfString(pane: Pane, { start }: Range): Promise<number | undefined> {
  return stringsApi.rowOfString({ pane, offset: start })
}
