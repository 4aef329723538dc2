import { BookmarkPlus, Download, Trash2, Upload } from 'lucide-react'
import { type ReactNode, useCallback, useEffect } from 'react'
import {
  type Bookmark,
  BOOKMARK_COLOURS,
  bookmarksContract,
  MAX_BOOKMARK_NAME_LENGTH,
} from '#shared/contracts/bookmarks'
import type { Pane } from '#shared/protocol/pane'
import { lengthOf, type Range } from '#shared/range'
import { formatSize } from '#shared/text/format'
import { CommandButton } from '../../core/commands/CommandButton'
import { shortcutsOf } from '../../core/commands/dispatch'
import { goToRange } from '../../core/grid/navigation'
import type { Focus } from '../../core/grid/view'
import { focusField, focusPanelTab } from '../../core/sidebar/focus'
import { useDocumentState } from '../../core/store/feature-state'
import { useAddresses } from '../../core/store/use-addresses'
import { IconButton } from '../../core/ui/IconButton'
import { InlineEdit } from '../../core/ui/InlineEdit'
import { RowList } from '../../core/ui/RowList'
import { useLatestResult } from '../../core/ui/use-latest-result'
import { useBookmarkBeingNamed } from './actions'
import { bookmarksApi } from './api'
import { bookmarkCommands } from './commands'

export function BookmarksPanel({ focus: { pane, document, range } }: { readonly focus: Focus }): ReactNode {
  const revision = useDocumentState(bookmarksContract, document.id)?.revision
  const all = useLatestResult<Bookmark[]>(
    useCallback(
      async () => (revision === undefined ? [] : bookmarksApi.readBookmarks({ pane })),
      [pane, revision],
    ),
  )
  const addressOf = useAddresses(document)
  const read = useCallback(async ({ start, end }: Range) => all?.slice(start, end), [all])
  const naming = useBookmarkBeingNamed()
  const chosen = all && chosenOf(all, range, document.size, naming)

  return (
    <>
      <div className="controls">
        <div className="line">
          <CommandButton
            command={bookmarkCommands.add}
            icon={BookmarkPlus}
            label="Add"
            className="outlined"
          />
          <span className="spacer" />
          <CommandButton command={bookmarkCommands.import} icon={Download} />
          <CommandButton command={bookmarkCommands.export} icon={Upload} />
        </div>
      </div>
      {all?.length === 0 && (
        <p className="hint">
          Select some bytes, and press {shortcutsOf(bookmarkCommands.add)[0] ?? bookmarkCommands.add.title} to
          mark them.
        </p>
      )}
      {all && all.length > 0 && (
        <RowList<Bookmark>
          label="Bookmarks"
          rowClass="found"
          total={all.length}
          current={chosen && all.indexOf(chosen)}
          read={read}
          onKey={(event) => {
            if (event.key !== 'Delete') return
            event.preventDefault()
            // The list disappears with its last row. If the focus then fell to the grid, one more Delete would remove
            // bytes.
            if (chosen && all.length === 1) focusPanelTab()
            if (chosen) void bookmarksApi.removeBookmark({ pane, id: chosen.id })
          }}
          onSelect={(bookmark) => {
            useBookmarkBeingNamed.setState(undefined, true)
            goToRange(pane, bookmark.range)
          }}
        >
          {({ name, colour, range: own }) => (
            <>
              <span className="mono dim">{addressOf(own.start)}</span>
              <span className="ellipsis bookmark" style={{ background: `var(--${colour})` }}>
                {name}
              </span>
              <small>{formatSize(lengthOf(own))}</small>
            </>
          )}
        </RowList>
      )}
      {chosen && <Editor key={chosen.id} pane={pane} bookmark={chosen} isNew={chosen.id === naming} />}
    </>
  )
}

/** The bookmark that is being named, or else the one that is selected, or else the innermost one at the cursor. */
function chosenOf(
  all: readonly Bookmark[],
  range: Range,
  size: number,
  naming: number | undefined,
): Bookmark | undefined {
  const isSelected = ({ start, end }: Range): boolean =>
    Math.min(start, size) === range.start && Math.min(end, size) === range.end
  return (
    all.find(({ id }) => id === naming) ??
    all.findLast((bookmark) => isSelected(bookmark.range)) ??
    all.findLast(({ range: { start, end } }) => start <= range.start && range.start < end)
  )
}

interface EditorProps {
  readonly pane: Pane
  readonly bookmark: Bookmark
  readonly isNew: boolean
}

function Editor({ pane, bookmark: { id, name, colour }, isNew }: EditorProps): ReactNode {
  useEffect(() => {
    if (isNew) focusField('Name')
  }, [isNew])
  return (
    <div className="controls chosen">
      <div className="line bookmark-name" onBlur={() => useBookmarkBeingNamed.setState(undefined, true)}>
        <InlineEdit
          label="Name"
          text={name}
          maxLength={MAX_BOOKMARK_NAME_LENGTH}
          commitsOnBlur
          onCommit={(text) => void bookmarksApi.changeBookmark({ pane, id, changes: { name: text } })}
        />
        <IconButton
          label="Remove bookmark"
          icon={Trash2}
          onClick={() => bookmarksApi.removeBookmark({ pane, id })}
        />
      </div>
      <div className="line" role="group" aria-label="Colour">
        {BOOKMARK_COLOURS.map((other) => (
          <button
            key={other}
            type="button"
            className="swatch"
            style={{ background: `var(--${other})` }}
            aria-label={other}
            aria-pressed={other === colour}
            onMouseDown={(event) => event.preventDefault()}
            onClick={() => void bookmarksApi.changeBookmark({ pane, id, changes: { colour: other } })}
          />
        ))}
      </div>
    </div>
  )
}
