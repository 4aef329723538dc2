import { OperationError } from '#engine/core/file/errors'
import type { ShiftOffer } from '#engine/core/saving/shift-route'
import type { WriteOptions } from '#engine/core/saving/write-file'
import type { TaskContext } from '#engine/core/task/task-context'
import type { Question } from '#shared/protocol/state'
import { formatSize } from '#shared/text/format'
import type { OpenDocument } from '../documents/open-document'
import type { Messages } from '../services/messages'
import { consentTo } from './consent'

const MOVE = 'Move Bytes'
const MOVE_WITHOUT_UNDO = 'Move Bytes Without Undo'
const BREAK_LINKS = 'Break Links'

interface SavedVersion {
  readonly file: OpenDocument
  /** Of the content that is being saved. */
  readonly version: number
}

/** The options by which a save of a document may take the route Shift, if the user agrees. */
export function shiftOptionsFor(
  messages: Messages,
  { file, version }: SavedVersion,
  name: string,
  task: TaskContext,
): Pick<WriteOptions, 'consent' | 'shift' | 'onUncancellable'> {
  const consent = consentTo(messages, name, task)
  let hasAgreedToBreakLinks = false
  return {
    consent: async (loss, ...rest) =>
      (loss === 'hard-links' && hasAgreedToBreakLinks) || consent(loss, ...rest),
    async shift(offer): Promise<boolean> {
      const choice = await messages.ask(questionFor(name, offer), task.signal)
      hasAgreedToBreakLinks ||= choice === BREAK_LINKS
      if (choice === BREAK_LINKS) return false
      // A later edit would be in neither the shift's journal nor the recovery log.
      if (file.document.version !== version)
        throw new OperationError('it has been edited since this save began')
      file.shiftStage = 'preparing'
      return true
    },
    onUncancellable(): void {
      file.shiftStage = 'moving'
      task.onUncancellable?.()
    },
  }
}

function questionFor(name: string, { reason, canUndo, removedBytes }: ShiftOffer): Question {
  const move = canUndo ? MOVE : MOVE_WITHOUT_UNDO
  const terms = [
    'The file is then unusable until the work is finished. That cannot be cancelled, and if it is interrupted, Hexwright finishes it at its next start.',
    canUndo
      ? 'You can still undo your edits afterwards.'
      : `The state folder has no room for the ${formatSize(removedBytes)} that you removed, so this cannot be undone. Whatever you copied from this file, to the clipboard or to another unsaved tab, will be lost too.`,
  ].join(' ')
  return reason === 'no-room'
    ? {
        title: `Save ${name} by moving its bytes${canUndo ? '' : ', with no undo'}?`,
        detail: `The disk has no room for a second copy, but the bytes can be moved within the file. ${terms}`,
        choices: [move],
      }
    : {
        title: `Break the hard links to ${name}?`,
        detail: `This file has other names. If it is replaced, they keep the old bytes. To keep the links, its bytes can be moved within it instead. ${terms}`,
        choices: [move, BREAK_LINKS],
      }
}
