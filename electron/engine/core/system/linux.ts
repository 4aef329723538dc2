import type { LibraryHandle } from 'koffi'
import { callInBackground, type Koffi, type NativeFunction, succeeded } from './native-function'
import { attributeCalls, errnoReader, seekCalls, UNSUPPORTED } from './posix'
import type { AttributeCalls, BlockCalls, SystemCalls } from './system-calls'

const WHENCE = { data: 3, hole: 4 }
const FALLOC_FL_KEEP_SIZE = 0x01
const FALLOC_FL_PUNCH_HOLE = 0x02
const FALLOC_FL_UNSHARE_RANGE = 0x40
const FICLONERANGE = process.arch === 'ppc64' ? 0x8020940d : 0x4020940d
const CANNOT_CLONE = [...UNSUPPORTED, 'EINVAL', 'EXDEV', 'EBADF', 'EPERM', 'ETXTBSY', 'EAGAIN']

/**
 * The types, as `statfs` numbers them, that never share a block and overwrite it where it lies: ext4, tmpfs and
 * FAT. Btrfs and ZFS accept `fallocate` too, and yet may need a new block for any write.
 */
const OVERWRITING_FILE_SYSTEMS = new Set([0xef53, 0x01021994, 0x4d44])
/** More than `struct statfs` takes on any processor. */
const STATFS_BYTES = 256

export function bindSystem(koffi: Koffi): SystemCalls {
  // The process itself, which has the C library loaded, whether that is glibc or musl.
  const libc = koffi.load(null)
  return { ...bindBlockCalls(koffi, libc), ...bindAttributeCalls(koffi, libc) }
}

function bindBlockCalls(koffi: Koffi, libc: LibraryHandle): BlockCalls {
  const outcomeOf = errnoReader(koffi)
  const lseek = bindForLargeFiles(libc, 'lseek', 'int64_t', ['int', 'int64_t', 'int'])
  const fallocate = bindForLargeFiles(libc, 'fallocate', 'int', ['int', 'int', 'int64_t', 'int64_t'])
  const fstatfs = bindForLargeFiles(libc, 'fstatfs', 'int', ['int', 'void *'])
  const ioctl: NativeFunction = libc.func('int ioctl(int, unsigned long, ...)')

  async function allocate(
    descriptor: number,
    mode: number,
    offset: number,
    length: number,
  ): Promise<boolean> {
    if (length === 0) return true
    const values = [descriptor, mode | FALLOC_FL_KEEP_SIZE, offset, length]
    for (;;) {
      const outcome = await callInBackground(fallocate, values, outcomeOf)
      if (outcome.code !== 'EINTR')
        return succeeded('fallocate', outcome, [...UNSUPPORTED, 'EINVAL', 'ENODEV'])
    }
  }

  function overwritesInPlace(descriptor: number): boolean {
    const statfs = Buffer.alloc(STATFS_BYTES)
    const isKnown = succeeded('fstatfs', outcomeOf(fstatfs(descriptor, statfs)), UNSUPPORTED)
    return isKnown && OVERWRITING_FILE_SYSTEMS.has(statfs.readUInt32LE(0))
  }

  return {
    ...seekCalls(lseek, WHENCE, outcomeOf),
    cloneRange(from, fromOffset, to, toOffset, length): boolean {
      // To the kernel, a length of zero means the rest of the file.
      if (length === 0) return true
      const range = Buffer.from(BigInt64Array.from([from, fromOffset, length, toOffset], BigInt).buffer)
      return succeeded('ioctl', outcomeOf(ioctl(to, FICLONERANGE, 'void *', range)), CANNOT_CLONE)
    },
    // Any other file system must accept the request to unshare, as XFS does.
    reserve: async (descriptor, offset, length) =>
      allocate(descriptor, overwritesInPlace(descriptor) ? 0 : FALLOC_FL_UNSHARE_RANGE, offset, length),
    punchHole: (descriptor, offset, length) => allocate(descriptor, FALLOC_FL_PUNCH_HOLE, offset, length),
  }
}

function bindAttributeCalls(koffi: Koffi, libc: LibraryHandle): AttributeCalls {
  const outcomeOf = errnoReader(koffi)
  const list: NativeFunction = libc.func('intptr_t flistxattr(int, void *, size_t)')
  const get: NativeFunction = libc.func('intptr_t fgetxattr(int, void *, void *, size_t)')
  const set: NativeFunction = libc.func('int fsetxattr(int, void *, void *, size_t, int)')
  const remove: NativeFunction = libc.func('int fremovexattr(int, void *)')
  return attributeCalls({
    list: (...values) => outcomeOf(list(...values)),
    get: (...values) => outcomeOf(get(...values)),
    set: (...values) => outcomeOf(set(...values, 0)),
    remove: (...values) => outcomeOf(remove(...values)),
  })
}

/** In a 32-bit glibc, only the name that ends in 64 takes 64-bit offsets. In musl, the plain name always does. */
function bindForLargeFiles(
  libc: LibraryHandle,
  name: string,
  result: string,
  parameters: string[],
): NativeFunction {
  try {
    return libc.func(`${name}64`, result, parameters)
  } catch {
    return libc.func(name, result, parameters)
  }
}
