import { create } from 'zustand'
import { persist } from 'zustand/middleware'
import type { Grouping } from '#shared/values/words'
import { ExtensionPoint } from '../extensions/extension-point'
import { inSessionStorage } from '../store/session-storage'
import { useWorkspace } from '../store/workspace'
import { type Focus, useViews, type View, viewOf } from './view'

export interface TypedWord {
  readonly offset: number
  readonly grouping: Grouping
  /** Hex digits and bits are written as they are typed. A decimal or a float is only a draft until Enter. */
  readonly typed: string
}

/** Keys typed one after another, which are one undo step. It ends when the cursor is moved, or a command is run. */
export interface TypingRun {
  readonly tab: number
  readonly view: Pick<View, 'selections' | 'side' | 'column'>
  /** Whether it has changed the document yet. */
  readonly hasEdited: boolean
  /** The word that the cursor waits on, until the rest of it is typed. */
  readonly word?: TypedWord | undefined
}

interface Typing {
  readonly isInsert: boolean
  readonly run: TypingRun | undefined
}

export const useTyping = create<Typing>()(
  persist((): Typing => ({ isInsert: false, run: undefined }), inSessionStorage('typing', ['isInsert'])),
)

/** A page that has only reloaded keeps the mode that it had. */
export function startInDefaultMode(): void {
  if (sessionStorage.getItem('typing') === null)
    useTyping.setState({ isInsert: useWorkspace.getState().settings.startsInserting })
}

interface TypingHandler {
  typeText(focus: Focus, text: string): Promise<void>
  backspace(focus: Focus): Promise<void>
}

/** What becomes of the keys that are typed in a grid. Only the first handler is used. */
export const typingHandlers = new ExtensionPoint<TypingHandler>()

export function typingHandler(): TypingHandler | undefined {
  return typingHandlers.items[0]
}

export function endTypingRun(): void {
  if (useTyping.getState().run) useTyping.setState({ run: undefined })
}

useViews.subscribe(() => {
  const { run } = useTyping.getState()
  if (!run) return
  const { selections, side, column } = viewOf(run.tab)
  if (selections !== run.view.selections || side !== run.view.side || column !== run.view.column)
    endTypingRun()
})
