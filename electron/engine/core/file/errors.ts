import { Cancelled, messageOf, UserError } from '#shared/errors'
import { REPLACEMENT_CHARACTER } from './names'

/** Why a file operation cannot go on, worded to follow "Could not save disk.img: ". */
export class OperationError extends Error {
  override readonly name = 'OperationError'
}

export const REASONS: Partial<Record<string, string>> = {
  EACCES: 'you do not have permission',
  EADDRINUSE: 'another program is using it',
  EBUSY: 'another program is using it',
  ECONNRESET: 'the connection was lost',
  EDQUOT: 'your disk quota is used up',
  EFBIG: 'it would be larger than a file can be here',
  EIO: 'the disk reported an error',
  EISDIR: 'it is a folder',
  ELOOP: 'its symbolic links form a loop',
  EMFILE: 'too many files are open',
  ENAMETOOLONG: 'its name is too long',
  ENOENT: 'there is no such file or folder',
  ENOSPC: 'the disk is full',
  ENOTDIR: 'part of its path is not a folder',
  ENXIO: 'it is a socket, or a device that is not there',
  EPERM: 'the system does not permit it',
  EROFS: 'the disk is read-only',
  ETXTBSY: 'it is a program that is running',
}

/** The system's name for an error, such as `ENOENT`. */
export function codeOf(error: unknown): string | undefined {
  return error instanceof Error && 'code' in error && typeof error.code === 'string' ? error.code : undefined
}

export function reasonFor(error: unknown): string {
  return REASONS[codeOf(error) ?? ''] ?? messageOf(error)
}

/** Calls `run`, and words a failure as "Could not {action}: {reason}. {reassurance}". */
export async function explainFailure<T>(action: string, run: () => Promise<T>, reassurance = ''): Promise<T> {
  try {
    return await run()
  } catch (error) {
    if (error instanceof Cancelled || error instanceof UserError) throw error
    const isGarbled = codeOf(error) === 'ENOENT' && action.includes(REPLACEMENT_CHARACTER)
    const reason = isGarbled ? 'its name is not UTF-8, and was garbled on the way here' : reasonFor(error)
    throw new UserError(`Could not ${action}: ${reason}. ${reassurance}`.trim(), { cause: error })
  }
}

/** The promise's result, or undefined if it fails with one of the given codes. */
export async function tolerating<T>(codes: readonly string[], promise: Promise<T>): Promise<T | undefined> {
  try {
    return await promise
  } catch (error) {
    if (codes.includes(codeOf(error) ?? '')) return undefined
    throw error
  }
}

export function unlessMissing<T>(promise: Promise<T>): Promise<T | undefined> {
  return tolerating(['ENOENT'], promise)
}
