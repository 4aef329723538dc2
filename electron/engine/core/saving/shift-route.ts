import type { Slice } from '../document/slice'
import { isDiskFull } from '../file/free-space'
import { lengthOfMoves } from '../file/shift-plan'
import type { Source } from '../file/source'
import type { Consent, Target } from '../file/target'
import type { TaskContext } from '../task/task-context'
import { isCurrentVersion } from './in-place-route'
import { orderedEditsOf } from './ordered-edits'
import { canKeepRemoved } from './removed-bytes'
import type { WriteHooks } from './write-hooks'

export interface ShiftOffer {
  /** Why the file cannot simply be replaced. */
  readonly reason: 'no-room' | 'hard-links'
  /** How replacing it failed, if that was tried. */
  readonly failure?: unknown
  /** Whether the removed bytes can be kept, so that the file's old content stays readable. */
  readonly canUndo: boolean
  readonly removedBytes: number
}

export interface ShiftOptions {
  /**
   * `agreed` takes the route Shift wherever the edits allow it, and keeps nothing of the old content. A function is asked
   * where Replace has a drawback.
   */
  readonly shift?: 'agreed' | ((offer: ShiftOffer) => Promise<boolean>) | undefined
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

  const shiftFile = async (keepsRemoved: boolean): Promise<Source> =>
    (await import('./shift')).shiftFile(content, edits, target, origin, { ...options, keepsRemoved })
  if (shift === 'agreed') return shiftFile(false)

  const offerShift = async (reason: ShiftOffer['reason'], failure?: unknown): Promise<Source | undefined> => {
    const canUndo = await canKeepRemoved(edits, origin, options)
    return (await shift({
      reason,
      failure,
      canUndo,
      removedBytes: origin.size - lengthOfMoves(edits.survivors),
    }))
      ? shiftFile(canUndo)
      : undefined
  }
  const shifted = target.stats!.nlink > 1n ? await offerShift('hard-links') : undefined
  if (shifted) return shifted
  try {
    return await replace()
  } catch (error) {
    const source = isDiskFull(error) ? await offerShift('no-room', error) : undefined
    if (source) return source
    throw error
  }
}
