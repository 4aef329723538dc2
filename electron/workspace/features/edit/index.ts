import { type Change, rangeAfter } from '#engine/core/document/change'
import type { Document } from '#engine/core/document/document'
import { EMPTY, gapOf, type Slice, sliceOfBytes, subslice } from '#engine/core/document/slice'
import type { editContract } from '#shared/contracts/edit'
import { messageOf, UserError } from '#shared/errors'
import { checkRange } from '#shared/position/bounds'
import type { Pane } from '#shared/protocol/pane'
import type { Column } from '#shared/protocol/view-position'
import { lengthOf, type Range, rangeAt } from '#shared/range'
import type { ActiveFeature, Services } from '../../core/feature'
import { Clipboard } from './clipboard'
import { copyFormatOf } from './copied-text'
import { withContentOf, withPasted } from './paste'
import { ResizeNotice } from './resize-notice'
import { applyKeystroke } from './typing'

export function activate({
  host,
  inputs,
  messages,
  preferences,
  tabs,
}: Services): ActiveFeature<typeof editContract> {
  const clipboard = new Clipboard(host, messages)
  const resizeNotice = new ResizeNotice(messages)
  const documentIn = (pane: Pane, range: Range = rangeAt(0, 0)): Document => {
    const { document, name } = tabs.fileIn(pane)
    checkRange(range, document.content.length, name)
    return document
  }
  const replace = (pane: Pane, range: Range, inserted: Slice): Range | undefined =>
    resultOf(documentIn(pane, range).edit({ range, inserted }))
  const copy = (pane: Pane, range: Range, column: Column): Promise<void> => {
    const { display } = tabs.fileIn(pane)
    const format = copyFormatOf(display, range, column, preferences.settings.isUpperCase)
    return clipboard.copy(subslice(documentIn(pane, range).content, range), format)
  }
  /** Why the last key was refused. That stops mattering at the next one. */
  let refusal: string | undefined

  return {
    close: () => clipboard.close(),
    calls: {
      copy: ({ pane, range, column }) => copy(pane, range, column),
      async cut({ pane, range, column }): Promise<Range> {
        const { version } = documentIn(pane)
        await copy(pane, range, column)
        if (documentIn(pane).version !== version)
          throw new UserError('The bytes changed while they were being copied, so nothing was cut.')
        replace(pane, range, EMPTY)
        return rangeAt(range.start, 0)
      },
      paste: ({ pane, range, mode, overwrites }) =>
        withPasted(
          { inputs, messages },
          clipboard,
          { mode, display: tabs.fileIn(pane).display },
          (inserted) => {
            const { length } = documentIn(pane, range).content
            const covered = { start: range.start, end: Math.min(length, range.start + inserted.length) }
            return inserted.length > 0 ? replace(pane, overwrites ? covered : range, inserted) : undefined
          },
        ),
      type({ pane, range, keystroke }): Promise<Range> {
        if (refusal !== undefined) messages.withdraw(({ message }) => message === refusal)
        refusal = undefined
        const { inputCodec } = tabs.fileIn(pane).display
        return applyKeystroke(documentIn(pane, range), range, keystroke, inputCodec).catch(
          (error: unknown) => {
            refusal = messageOf(error)
            throw error
          },
        )
      },
      fill: ({ pane, range, pattern, length }) => replace(pane, range, sliceOfBytes(pattern, length)),
      insertFile: async ({ pane, offset }) =>
        withContentOf(inputs, await inputs.choose('Insert File'), (inserted) =>
          replace(pane, rangeAt(offset, 0), inserted),
        ),
      remove: ({ pane, range }) => replace(pane, range, EMPTY),
      crop({ pane, range }): Range {
        const document = documentIn(pane, range)
        const before = document.keepsAddresses ? gapOf(range.start) : EMPTY
        document.edit(
          { range: { start: range.end, end: document.content.length }, inserted: EMPTY },
          { range: rangeAt(0, range.start), inserted: before },
        )
        return rangeAt(before.length, lengthOf(range))
      },
      announceResize: ({ pane, sizeBefore }) => resizeNotice.announce(tabs.fileIn(pane), sizeBefore),
      undoResize: () => resizeNotice.undo(),
      undo: ({ pane }) => resultOf(documentIn(pane).undo()),
      redo: ({ pane }) => resultOf(documentIn(pane).redo()),
    },
  }
}

function resultOf(changes: readonly Change[]): Range | undefined {
  const last = changes.at(-1)
  return last && rangeAfter(last)
}
