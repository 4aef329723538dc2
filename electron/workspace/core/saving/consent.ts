import type { Consent, ConsentReason } from '#engine/core/file/target'
import type { TaskContext } from '#engine/core/task/task-context'
import type { Question } from '#shared/protocol/state'
import { formatCount } from '#shared/text/format'
import type { Messages } from '../services/messages'

const QUESTIONS: Record<ConsentReason, (name: string) => Question> = {
  'hard-links': (name) => ({
    title: `Break the hard links to ${name}?`,
    detail:
      'This file has other names. A change like this is safe only if the file is replaced, and those names will keep the old bytes.',
    choices: ['Break Links'],
  }),
  metadata: (name) => ({
    title: `Save ${name} without all of its permissions and attributes?`,
    detail:
      'To write this file safely, it must be replaced, and the new one cannot be given all that it has.',
    choices: ['Save Anyway'],
  }),
  owner: (name) => ({
    title: `Become the owner of ${name}?`,
    detail:
      'To write this file safely, it must be replaced, and you are not allowed to give the new one its owner or group.',
    choices: ['Change Owner'],
  }),
  'write-protection': (name) => ({
    title: `Overwrite ${name}, which is read-only?`,
    detail: 'Its permissions allow no one to write it, but the system lets you override them.',
    choices: ['Overwrite'],
  }),
}

/** Asks on behalf of a job. Cancelling the job takes its question back. */
export function consentTo(messages: Messages, name: string, { signal }: TaskContext): Consent {
  return (loss, consequences = []) => {
    const question = QUESTIONS[loss](name)
    const sentences = consequences.map((clause) => `${clause.charAt(0).toUpperCase()}${clause.slice(1)}.`)
    return messages.ask({ ...question, detail: [question.detail, ...sentences].join(' ') }, signal)
  }
}

/** Asks, on behalf of a job, before it replaces files in a folder. */
export function consentToReplace(
  messages: Messages,
  names: readonly string[],
  { signal }: TaskContext,
): Promise<unknown> {
  return messages.ask(
    {
      title: `Replace ${names.length === 1 ? names[0] : formatCount(names.length, 'file')}?`,
      detail: `The folder has ${names[0]} already, and its bytes will be lost.`,
      choices: ['Replace'],
    },
    signal,
  )
}
