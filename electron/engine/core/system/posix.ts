// What Linux and macOS have in common.

import { constants } from 'node:os'
import {
  type Koffi,
  type NativeFunction,
  type Outcome,
  type OutcomeReader,
  succeeded,
} from './native-function'
import { type AttributeCalls, type BlockCalls, NO_HOLE } from './system-calls'

/** The ways in which a file system says that it lacks a call. */
export const UNSUPPORTED = ['ENOTSUP', 'EOPNOTSUPP', 'ENOSYS', 'ENOTTY']

/** For functions that fail by returning -1 and setting `errno`. `moreCodes` has the numbers that Node does not name. */
export function errnoReader(koffi: Koffi, moreCodes: Readonly<Record<string, number>> = {}): OutcomeReader {
  const codes = Object.entries({ ...constants.errno, ...moreCodes })
  return (result) => {
    if (result >= 0) return { result: Number(result), code: undefined }
    const errno = koffi.errno()
    return { result: -1, code: codes.find(([, number]) => number === errno)?.[0] ?? 'UNKNOWN' }
  }
}

/** `whence` has this system's values of SEEK_DATA and SEEK_HOLE. */
export function seekCalls(
  lseek: NativeFunction,
  whence: { readonly data: number; readonly hole: number },
  outcomeOf: OutcomeReader,
): Pick<BlockCalls, 'nextData' | 'nextHole'> {
  const cannotTell = [...UNSUPPORTED, 'EINVAL', 'ESPIPE']
  return {
    nextData(descriptor, offset): number | undefined {
      const outcome = outcomeOf(lseek(descriptor, offset, whence.data))
      if (outcome.code === 'ENXIO') return undefined
      return succeeded('lseek', outcome, cannotTell) ? Math.max(offset, outcome.result) : offset
    },
    nextHole(descriptor, offset): number {
      const outcome = outcomeOf(lseek(descriptor, offset, whence.hole))
      if (outcome.code === 'ENXIO') return offset
      return succeeded('lseek', outcome, cannotTell) && outcome.result >= offset ? outcome.result : NO_HOLE
    },
  }
}

/** The four C functions for attributes, less the arguments that only one system has. */
export interface AttributeFunctions {
  list(descriptor: number, into: Buffer | null, size: number): Outcome
  get(descriptor: number, name: Buffer, into: Buffer | null, size: number): Outcome
  set(descriptor: number, name: Buffer, value: Buffer, size: number): Outcome
  remove(descriptor: number, name: Buffer): Outcome
}

export function attributeCalls(native: AttributeFunctions): AttributeCalls {
  const absent = [...UNSUPPORTED, 'ENODATA', 'ENOATTR']
  const terminated = (name: string): Buffer => Buffer.from(`${name}\0`, 'latin1')
  return {
    listAttributes(descriptor): string[] {
      const names = readSized('flistxattr', absent, (into, size) => native.list(descriptor, into, size))
      return names ? names.toString('latin1').split('\0').slice(0, -1) : []
    },
    readAttribute: (descriptor, name) =>
      readSized('fgetxattr', absent, (into, size) => native.get(descriptor, terminated(name), into, size)),
    writeAttribute(descriptor, name, value): void {
      succeeded('fsetxattr', native.set(descriptor, terminated(name), value, value.length))
    },
    removeAttribute(descriptor, name): void {
      succeeded('fremovexattr', native.remove(descriptor, terminated(name)), absent)
    },
  }
}

const MAX_READ_ATTEMPTS = 4

/** Asks for a value's size and then for the value, and starts again if it grew in between. */
function readSized(
  syscall: string,
  absent: readonly string[],
  read: (into: Buffer | null, size: number) => Outcome,
): Buffer | undefined {
  for (let attempt = 1; ; attempt++) {
    const size = read(null, 0)
    if (!succeeded(syscall, size, absent)) return undefined
    // One more, since a size of zero would ask for the size again, and macOS cuts a resource fork to fit.
    const value = Buffer.alloc(size.result + 1)
    const outcome = read(value, value.length)
    const hasGrown = outcome.code === 'ERANGE' || outcome.result === value.length
    if (hasGrown && attempt < MAX_READ_ATTEMPTS) continue
    return succeeded(syscall, outcome, absent) ? value.subarray(0, outcome.result) : undefined
  }
}
