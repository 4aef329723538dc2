import type { Slice } from '../document/slice'
import { type Producer, runJob } from '../jobs/run'
import { checkPatchable, type PatchFormat } from '../patch/encode'
import { compareSlices, movesBetween } from './compare'

/** Makes the patch that turns `a` into `b`. */
export function patchBetween(a: Slice, b: Slice, format: PatchFormat): Producer {
  return async (output, work) => {
    checkPatchable(format, a.length, b.length)
    // IPS can only overwrite.
    const hunks = await compareSlices(a, b, format === 'ips' ? 'same-offset' : 'aligned', work)
    const moves = format === 'ips' ? [] : await movesBetween(a, b, hunks, work)
    await runJob('encodePatch', { inputs: [a, b], options: { format, hunks, moves }, output }, work)
  }
}

/** Makes what a patch turns `source` into. */
export function patched(source: Slice, patch: Slice): Producer {
  return (output, work) => runJob('applyPatch', { inputs: [source, patch], options: {}, output }, work)
}
