import { OperationError, reasonFor } from '#engine/core/file/errors'
import type { ShiftOptions } from '#engine/core/saving/shift-route'

const ADVICE =
  'Add --no-copy to move the bytes within the file, which leaves it unusable until that has ended'

/** The command line asks no question. Where only the route Shift fits, its error names the flag that agrees to it. */
export function shiftFrom({
  inPlace,
  copy,
  force,
}: {
  inPlace?: boolean
  copy?: boolean
  force?: boolean
}): ShiftOptions['shift'] {
  if (!inPlace) return undefined
  if (copy === false) return 'agreed'
  return async ({ reason, failure }) => {
    if (reason === 'no-room') throw new OperationError(`${reasonFor(failure)}. ${ADVICE}`, { cause: failure })
    if (force) return false
    throw new OperationError(
      `it has other hard links, which would keep the old bytes. ${ADVICE}. Or add --force to break the link`,
    )
  }
}
