// A list's text is the "D:" part of a security descriptor, in Windows' SDDL notation.

import { type Koffi, type NativeFunction, succeeded } from './native-function'
import type { AccessListCalls } from './system-calls'
import { UNSUPPORTED, type WindowsApi } from './windows-api'

const OWNER_SECURITY_INFORMATION = 0x1
const DACL_SECURITY_INFORMATION = 0x4
const READ_CONTROL = 0x20000
const WRITE_DAC = 0x40000
const WRITE_OWNER = 0x80000
const SHARE_EVERYTHING = 0x7
const INVALID_HANDLE = -1
const SDDL_REVISION = 1
/** A list takes at most 64 KiB, and the header and the owner far less. */
const MAX_SECURITY_BYTES = 65 * 1024
/** SDDL's short names for the accounts that most lists have. */
const WELL_KNOWN: Partial<Record<string, string>> = {
  AU: 'Authenticated Users',
  BA: 'Administrators',
  BU: 'Users',
  OW: 'the owner',
  SY: 'SYSTEM',
  WD: 'Everyone',
}

export function bindAccessListCalls(
  koffi: Koffi,
  { kernel32, outcomeOf, handleOf }: WindowsApi,
): AccessListCalls {
  const advapi32 = koffi.load('advapi32.dll')
  // Unlike SetSecurityInfo, these store a list as it is given, and merge nothing in from the folder.
  const get: NativeFunction = advapi32.func(
    'int __stdcall GetKernelObjectSecurity(intptr_t, uint32_t, void *, uint32_t, void *)',
  )
  const set: NativeFunction = advapi32.func(
    'int __stdcall SetKernelObjectSecurity(intptr_t, uint32_t, void *)',
  )
  const toText: NativeFunction = advapi32.func(
    'int __stdcall ConvertSecurityDescriptorToStringSecurityDescriptorW(void *, uint32_t, uint32_t, void *, void *)',
  )
  const fromText: NativeFunction = advapi32.func(
    'int __stdcall ConvertStringSecurityDescriptorToSecurityDescriptorW(str16, uint32_t, void *, void *)',
  )
  const reopen: NativeFunction = kernel32.func(
    'intptr_t __stdcall ReOpenFile(intptr_t, uint32_t, uint32_t, uint32_t)',
  )
  const close: NativeFunction = kernel32.func('int __stdcall CloseHandle(intptr_t)')
  const free: NativeFunction = kernel32.func('void * __stdcall LocalFree(void *)')

  /** Has `convert` allocate something and store its address, then uses it and frees it. */
  function withConverted<T>(convert: (address: Buffer) => number, run: (pointer: bigint) => T): T {
    const address = Buffer.alloc(8)
    succeeded('ConvertSecurityDescriptor', outcomeOf(convert(address)))
    try {
      return run(address.readBigUInt64LE())
    } finally {
      free(address.readBigUInt64LE())
    }
  }

  function textOf(security: Buffer, part: number): string {
    return withConverted(
      (address) => toText(security, SDDL_REVISION, part, address, null),
      (text) => koffi.decode.string16(text),
    )
  }

  /** Node's handles lack the right to change security, so this opens another to the same file. */
  function writePart(descriptor: number, part: number, right: number, text: string): void {
    const handle = reopen(handleOf(descriptor), READ_CONTROL | right, SHARE_EVERYTHING, 0)
    if (handle === INVALID_HANDLE) succeeded('ReOpenFile', outcomeOf(0))
    try {
      withConverted(
        (address) => fromText(text, SDDL_REVISION, address, null),
        (security) => succeeded('SetKernelObjectSecurity', outcomeOf(set(handle, part, security))),
      )
    } finally {
      close(handle)
    }
  }

  return {
    privateText: 'D:P(A;;FA;;;OW)',
    read(descriptor) {
      const security = Buffer.alloc(MAX_SECURITY_BYTES)
      const parts = OWNER_SECURITY_INFORMATION | DACL_SECURITY_INFORMATION
      const outcome = outcomeOf(get(handleOf(descriptor), parts, security, security.length, Buffer.alloc(4)))
      if (!succeeded('GetKernelObjectSecurity', outcome, UNSUPPORTED)) return undefined
      const owner = textOf(security, OWNER_SECURITY_INFORMATION).slice('O:'.length)
      return { text: textOf(security, DACL_SECURITY_INFORMATION), owner: owner || undefined }
    },
    write(descriptor, text): void {
      // Windows keeps the flag AI, by which later changes to the folder reach the file, only if AR comes with it.
      writePart(descriptor, DACL_SECURITY_INFORMATION, WRITE_DAC, text.replace(/^(D:P?)AI/, '$1ARAI'))
    },
    writeOwner: (descriptor, owner) =>
      writePart(descriptor, OWNER_SECURITY_INFORMATION, WRITE_OWNER, `O:${owner}`),
    // The account is the sixth field of an entry.
    namesIn: (text) =>
      [...text.matchAll(/\((?:[^;()]*;){5}([^;()]+)/g)].map(
        ([, sid]) => WELL_KNOWN[sid!] ?? `account ${sid}`,
      ),
  }
}
