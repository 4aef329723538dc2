import { Cancelled } from '#shared/errors'
import { disk } from '../file/disk'
import { logAndContinue, logError } from '../file/error-log'
import { OperationError } from '../file/errors'
import { isDiskFull } from '../file/free-space'
import { beginJournal } from '../file/journal'
import { refuseIfShifting } from '../file/pending-shifts'
import type { ShiftEffect } from '../file/relocation'
import { ProgressLog } from '../file/shift-log'
import { prepareShift, undoPreparing } from '../file/shift-preparation'
import { rollForward, type Shift } from '../file/shift-stages'
import { checkUnchanged, type Target } from '../file/target'
import { throwIfCancelled } from '../task/task-context'
import { UnfinishedShift } from './unfinished-shift'
import type { WriteHooks } from './write-hooks'

/** Takes one shift from its journal to its end, and says afterwards what became of the file. */
export class ShiftRun {
  effect: ShiftEffect = 'untouched'
  readonly #shift: Omit<Shift, 'log'>
  readonly #target: Target
  readonly #hooks: WriteHooks

  constructor(shift: Omit<Shift, 'log'>, target: Target, hooks: WriteHooks) {
    this.#shift = shift
    this.#target = target
    this.#hooks = hooks
  }

  async run(): Promise<void> {
    const { intent, addedBytes } = this.#shift
    const { windowBytes } = intent.plan
    const journal = await beginJournal(intent, [addedBytes], ProgressLog.sizeFor(windowBytes))
    let descriptor: number | undefined
    let isUnfinished = false
    try {
      // Of two processes that start together, at least one sees the other's journal.
      await refuseIfShifting(intent.target, journal.path)
      descriptor = await disk.open(journal.path, 'r+')
      await this.#runStages(
        new ProgressLog({ descriptor, path: journal.path }, journal.recordLength, windowBytes),
      )
    } catch (error) {
      isUnfinished = error instanceof UnfinishedShift
      throw error
    } finally {
      // All that was written to it has been synced, so failing to close it changes nothing.
      if (descriptor !== undefined) await disk.close(descriptor).catch(logAndContinue('close a journal'))
      await (isUnfinished ? journal.handOver() : journal.finish())
    }
  }

  async #runStages(log: ProgressLog): Promise<void> {
    const { file, intent, task } = this.#shift
    const onUncancellable = (): void => {
      if (this.effect !== 'moved') task.onUncancellable?.()
      this.effect = 'moved'
    }
    await log.append({ name: 'prepare' })
    await checkUnchanged(this.#target)
    try {
      await prepareShift(file, intent.plan, task).catch(explainShortage)
      await this.#hooks.beforeCommitting?.()
      throwIfCancelled(task)
      await rollForward({ ...this.#shift, log, task: { ...task, onUncancellable } })
    } catch (error) {
      if (this.effect === 'moved') throw this.#unfinished(error)
      await this.#giveUp(log, error)
      throw error
    }
  }

  async #giveUp(log: ProgressLog, reason: unknown): Promise<void> {
    try {
      // An entry that failed may have reached the disk all the same. This one takes its slot.
      await log.append({ name: 'prepare' })
      if (await undoPreparing(this.#shift.file, this.#shift.intent)) this.effect = 'restored'
    } catch (error) {
      logError('give up a shift', error)
      throw this.#unfinished(reason)
    }
  }

  #unfinished(cause: unknown): UnfinishedShift {
    const unfinished = new UnfinishedShift(this.#shift.file.path, this.effect === 'moved', cause)
    // Whoever interrupts a job shows no error for it.
    if (cause instanceof Cancelled) this.#shift.task.onNotice?.(unfinished.message)
    return unfinished
  }
}

function explainShortage(cause: unknown): never {
  if (!isDiskFull(cause)) throw cause
  throw new OperationError(
    'the disk has no room for the blocks that moving its bytes takes, such as those that it shares with a clone',
    { cause },
  )
}
