import { callInBackground, type Koffi, type NativeFunction, succeeded } from './native-function'
import { type BlockCalls, NO_HOLE, type SystemCalls } from './system-calls'
import { bindAccessListCalls } from './windows-access-lists'
import { bindWindowsApi, UNSUPPORTED, type WindowsApi } from './windows-api'
import { bindStreamCalls } from './windows-streams'

const FSCTL_SET_SPARSE = 0x900c4
const FSCTL_QUERY_ALLOCATED_RANGES = 0x940cf
const FSCTL_SET_ZERO_DATA = 0x980c8
/** Values of FILE_INFO_BY_HANDLE_CLASS. */
const FILE_INFO = { basic: 0, standard: 1, allocation: 5, remoteProtocol: 13 }
/** The attributes of a file that may need new blocks to be overwritten: sparse, a reparse point, or compressed. */
const NOT_PLAIN_ATTRIBUTES = 0x200 | 0x400 | 0x800
/** These overwrite a block where it lies. ReFS does not. */
const OVERWRITING_FILE_SYSTEMS = new Set(['NTFS', 'FAT', 'FAT32', 'exFAT'])
const MAX_NAME_LENGTH = 261

export function bindSystem(koffi: Koffi): SystemCalls {
  const api = bindWindowsApi(koffi)
  return {
    ...bindHoleCalls(api),
    reserve: bindReserve(api),
    // NTFS cannot share blocks. ReFS can, but is not asked to.
    cloneRange: () => false,
    ...bindStreamCalls(api),
    accessLists: bindAccessListCalls(koffi, api),
  }
}

function packOffsets(...offsets: number[]): Buffer {
  return Buffer.from(BigInt64Array.from(offsets, BigInt).buffer)
}

function bindHoleCalls({
  kernel32,
  outcomeOf,
  handleOf,
}: WindowsApi): Pick<BlockCalls, 'nextData' | 'nextHole' | 'punchHole'> {
  const control: NativeFunction = kernel32.func(
    'int __stdcall DeviceIoControl(intptr_t, uint32_t, void *, uint32_t, void *, uint32_t, void *, void *)',
  )

  /** The first range of data from `offset` on. */
  function findData(descriptor: number, offset: number): { start: number; end: number } | undefined {
    const [query, found, foundBytes] = [
      packOffsets(offset, NO_HOLE - offset),
      Buffer.alloc(16),
      Buffer.alloc(4),
    ]
    const outcome = outcomeOf(
      control(handleOf(descriptor), FSCTL_QUERY_ALLOCATED_RANGES, query, 16, found, 16, foundBytes, null),
    )
    const unknown = { start: offset, end: NO_HOLE }
    // ERANGE only says that more ranges follow the one that there is room for.
    if (outcome.code !== 'ERANGE' && !succeeded('DeviceIoControl', outcome, [...UNSUPPORTED, 'EACCES']))
      return unknown
    if (foundBytes.readUInt32LE() < found.length) return outcome.code ? unknown : undefined
    const start = Number(found.readBigInt64LE(0))
    const end = start + Number(found.readBigInt64LE(8))
    return end > offset ? { start: Math.max(start, offset), end } : unknown
  }

  async function send(descriptor: number, code: number, input: Buffer | null): Promise<boolean> {
    const values = [handleOf(descriptor), code, input, input?.length ?? 0, null, 0, Buffer.alloc(4), null]
    return succeeded('DeviceIoControl', await callInBackground(control, values, outcomeOf), UNSUPPORTED)
  }

  return {
    nextData: (descriptor, offset) => findData(descriptor, offset)?.start,
    nextHole(descriptor, offset): number {
      const data = findData(descriptor, offset)
      return data?.start === offset ? data.end : offset
    },
    // A file can have holes only once it is marked as sparse.
    punchHole: async (descriptor, offset, length) =>
      (await send(descriptor, FSCTL_SET_SPARSE, null)) &&
      send(descriptor, FSCTL_SET_ZERO_DATA, packOffsets(offset, offset + length)),
  }
}

/** A plain file owns every block up to its end already. Those past its end are held until the descriptor closes. */
function bindReserve({ kernel32, outcomeOf, handleOf, readInformation }: WindowsApi): BlockCalls['reserve'] {
  const getVolume: NativeFunction = kernel32.func(
    'int __stdcall GetVolumeInformationByHandleW(intptr_t, void *, uint32_t, void *, void *, void *, void *, uint32_t)',
  )
  const setInformation: NativeFunction = kernel32.func(
    'int __stdcall SetFileInformationByHandle(intptr_t, int, void *, uint32_t)',
  )

  function overwritesInPlace(descriptor: number): boolean {
    const [name, basic] = [Buffer.alloc(2 * MAX_NAME_LENGTH), Buffer.alloc(40)]
    return (
      getVolume(handleOf(descriptor), null, 0, null, null, null, name, MAX_NAME_LENGTH) !== 0 &&
      OVERWRITING_FILE_SYSTEMS.has(name.toString('utf16le').split('\0')[0]!) &&
      // A share says NTFS, whatever its server has.
      !readInformation(descriptor, FILE_INFO.remoteProtocol, Buffer.alloc(256), [
        ...UNSUPPORTED,
        'UNKNOWN',
      ]) &&
      readInformation(descriptor, FILE_INFO.basic, basic, UNSUPPORTED) &&
      (basic.readUInt32LE(32) & NOT_PLAIN_ATTRIBUTES) === 0
    )
  }

  return async (descriptor, offset, length) => {
    const standard = Buffer.alloc(24)
    if (
      !overwritesInPlace(descriptor) ||
      !readInformation(descriptor, FILE_INFO.standard, standard, UNSUPPORTED)
    )
      return false
    const [allocated, size] = [standard.readBigInt64LE(0), standard.readBigInt64LE(8)]
    const end = offset + length
    // Asking for less than the file has would cut it short.
    if (end <= allocated || end <= size) return true
    const outcome = outcomeOf(setInformation(handleOf(descriptor), FILE_INFO.allocation, packOffsets(end), 8))
    return succeeded('SetFileInformationByHandle', outcome, UNSUPPORTED)
  }
}
