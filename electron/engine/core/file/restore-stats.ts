import { disk } from './disk'
import { tolerating } from './errors'

/** Writing to a file clears its set-user-ID and set-group-ID bits. This puts back those that `mode` has. */
export async function restoreSpecialBits(descriptor: number, mode: number): Promise<void> {
  if ((mode & 0o6000) !== 0) await tolerating(['EPERM'], disk.fchmod(descriptor, mode & 0o7777))
}

/** Puts back a modification time, which is in nanoseconds. Only the file's owner may. */
export async function restoreTime(descriptor: number, modified: bigint): Promise<void> {
  await tolerating(['EPERM'], disk.futimes(descriptor, new Date(), Number(modified / 1000n) / 1e6))
}
