import type { LibraryHandle } from 'koffi'
import { type Koffi, type NativeFunction, type OutcomeReader, succeeded } from './native-function'

/** Windows' error numbers, under the names that the rest of the engine knows. */
const CODES: Partial<Record<number, string>> = {
  1: 'ENOTSUP', // ERROR_INVALID_FUNCTION
  5: 'EACCES', // ERROR_ACCESS_DENIED
  6: 'EBADF', // ERROR_INVALID_HANDLE
  19: 'EROFS', // ERROR_WRITE_PROTECT
  32: 'EBUSY', // ERROR_SHARING_VIOLATION
  38: 'EOF', // ERROR_HANDLE_EOF
  39: 'ENOSPC', // ERROR_HANDLE_DISK_FULL
  50: 'ENOTSUP', // ERROR_NOT_SUPPORTED
  87: 'EINVAL', // ERROR_INVALID_PARAMETER
  112: 'ENOSPC', // ERROR_DISK_FULL
  120: 'ENOTSUP', // ERROR_CALL_NOT_IMPLEMENTED
  122: 'ERANGE', // ERROR_INSUFFICIENT_BUFFER
  124: 'ENOTSUP', // ERROR_INVALID_LEVEL
  234: 'ERANGE', // ERROR_MORE_DATA
  1295: 'EDQUOT', // ERROR_DISK_QUOTA_EXCEEDED
  1307: 'EPERM', // ERROR_INVALID_OWNER
  1314: 'EPERM', // ERROR_PRIVILEGE_NOT_HELD
  1332: 'EINVAL', // ERROR_NONE_MAPPED
  1336: 'EINVAL', // ERROR_INVALID_ACL
  1337: 'EINVAL', // ERROR_INVALID_SID
  1338: 'EINVAL', // ERROR_INVALID_SECURITY_DESCR
  1350: 'ENOTSUP', // ERROR_NO_SECURITY_ON_OBJECT
}

export const UNSUPPORTED = ['ENOTSUP', 'EINVAL']

/** What the three parts of Windows' side share. A handle is passed as an `intptr_t`. */
export interface WindowsApi {
  readonly kernel32: LibraryHandle
  /** For functions that fail by returning zero. */
  readonly outcomeOf: OutcomeReader
  readonly handleOf: (descriptor: number) => number
  /** Fills `into` by GetFileInformationByHandleEx. False if that fails with one of the `tolerated` codes. */
  readonly readInformation: (
    descriptor: number,
    kind: number,
    into: Buffer,
    tolerated: readonly string[],
  ) => boolean
}

export function bindWindowsApi(koffi: Koffi): WindowsApi {
  const kernel32 = koffi.load('kernel32.dll')
  const getLastError: NativeFunction = kernel32.func('uint32_t __stdcall GetLastError()')
  const getInformation: NativeFunction = kernel32.func(
    'int __stdcall GetFileInformationByHandleEx(intptr_t, int, void *, uint32_t)',
  )
  // Node has a C library of its own, so no other one knows its descriptors.
  const handleOf: NativeFunction = koffi.load(null).func('intptr_t uv_get_osfhandle(int)')
  const outcomeOf: OutcomeReader = (result) => ({
    result: Number(result),
    code: result ? undefined : (CODES[getLastError()] ?? 'UNKNOWN'),
  })
  return {
    kernel32,
    outcomeOf,
    handleOf,
    readInformation(descriptor, kind, into, tolerated): boolean {
      const outcome = outcomeOf(getInformation(handleOf(descriptor), kind, into, into.length))
      return succeeded('GetFileInformationByHandleEx', outcome, tolerated)
    },
  }
}
