import type { Slice } from '../document/slice'
import { isDiskFull } from '../file/free-space'
import type { Source } from '../file/source'
import type { Consent, Target } from '../file/target'
import type { TaskContext } from '../task/task-context'
import { isCurrentVersion } from './in-place-route'
import { orderedEditsOf } from './ordered-edits'
import type { WriteHooks } from './write-hooks'

/** Why a file cannot simply be replaced. */
type ShiftReason = 'no-room' | 'hard-links'

export interface ShiftOptions {
  /** `agreed` takes the route Shift wherever the edits allow it. A function is asked where Replace has a drawback. */
  readonly shift?: 'agreed' | ((reason: ShiftReason, failure?: unknown) => Promise<boolean>) | undefined
  /** How much one step of a shift moves. Tests make it small, so that they cross many steps. */
  readonly shiftWindowBytes?: number | undefined
}

/** Saves by `replace`, or by the route Shift if that is possible and the user agrees. */
export async function replaceOrShift(
  content: Slice,
  target: Target,
  options: ShiftOptions &
    TaskContext &
    WriteHooks & { readonly origin: Source | undefined; readonly consent: Consent },
  replace: () => Promise<Source>,
): Promise<Source> {
  const { origin, shift } = options
  const edits = shift && origin && (await isCurrentVersion(origin, target)) && orderedEditsOf(content, origin)
  if (!edits) return replace()

  const shiftFile = async (): Promise<Source> =>
    (await import('./shift')).shiftFile(content, edits, target, origin, options)
  if (shift === 'agreed' || (target.stats!.nlink > 1n && (await shift('hard-links')))) return shiftFile()
  try {
    return await replace()
  } catch (error) {
    if (isDiskFull(error) && (await shift('no-room', error))) return shiftFile()
    throw error
  }
}
