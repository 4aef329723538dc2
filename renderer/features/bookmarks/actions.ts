import { create } from 'zustand'
import { lengthOf, rangeAt } from '#shared/range'
import { jumpTo } from '../../core/grid/navigation'
import { selectionOf } from '../../core/grid/selection'
import type { Focus } from '../../core/grid/view'
import { showPanel } from '../../core/sidebar/panels'
import { untilInTextField } from '../../core/ui/focus'
import { bookmarksApi } from './api'

/** The bookmark that has just been added, whose name is waiting to be typed. */
export const useBookmarkBeingNamed = create<number | undefined>(() => undefined)

/** Marks the selection, or the byte at the cursor. */
export async function addBookmark({ pane, range, document }: Focus): Promise<void> {
  const marked = lengthOf(range) > 0 ? range : rangeAt(range.start, Math.min(1, document.size - range.start))
  const added = await bookmarksApi.addBookmark({ pane, range: marked })
  useBookmarkBeingNamed.setState(added, true)
  await showPanel('bookmarks')
  if (added !== undefined) await untilInTextField()
}

export async function restoreBookmark({ pane }: Focus): Promise<void> {
  const range = await bookmarksApi.restoreBookmark({ pane })
  if (range) await jumpTo(pane, selectionOf(range))
}

export async function goToBookmark({ pane, range, document }: Focus, direction: 1 | -1): Promise<void> {
  const all = ((await bookmarksApi.readBookmarks({ pane })) ?? []).filter(
    (bookmark) => bookmark.range.start <= document.size,
  )
  const here = all.findLastIndex(
    (bookmark) => bookmark.range.start === range.start && bookmark.range.end === range.end,
  )
  const after = all.filter((bookmark) => bookmark.range.start < range.start).length
  const next = all.at((here >= 0 ? here + direction : direction > 0 ? after : after - 1) % all.length)
  if (next) await jumpTo(pane, selectionOf(next.range))
}
