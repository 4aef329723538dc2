import type { LibraryHandle } from 'koffi'
import {
  type Koffi,
  type NativeFunction,
  type OutcomeReader,
  succeeded,
  systemError,
} from './native-function'
import { attributeCalls, errnoReader, UNSUPPORTED } from './posix'
import {
  type AccessListCalls,
  type AttributeCalls,
  type BlockCalls,
  NO_HOLE,
  type SystemCalls,
} from './system-calls'

const ENOATTR = 93
const F_PUNCHHOLE = 99
const ACL_TYPE_EXTENDED = 0x100
/** The text of a list that has no entries. */
const EMPTY_LIST = '!#acl 1\n'

export function bindSystem(koffi: Koffi): SystemCalls {
  const libc = koffi.load('/usr/lib/libSystem.B.dylib')
  const outcomeOf = errnoReader(koffi, { ENOATTR })
  return {
    ...bindBlockCalls(libc, outcomeOf),
    ...bindAttributeCalls(libc, outcomeOf),
    accessLists: bindAccessListCalls(koffi, libc, outcomeOf),
  }
}

function bindBlockCalls(libc: LibraryHandle, outcomeOf: OutcomeReader): BlockCalls {
  const fcntl: NativeFunction = libc.func('int fcntl(int, int, ...)')
  return {
    // SEEK_DATA has been reported to pass over real data on APFS (GNU coreutils, bug 61386). A save would
    // write zeros in its place, so all counts as data.
    nextData: (_, offset) => offset,
    nextHole: () => NO_HOLE,
    // `fclonefileat` clones only a whole file, and only to a name that does not exist yet.
    cloneRange: () => false,
    // APFS may need a new block for any write, whatever F_PREALLOCATE has set aside.
    reserve: () => Promise.resolve(false),
    async punchHole(descriptor, offset, length): Promise<boolean> {
      if (length === 0) return true
      // `fpunchhole_t` starts with two unused fields of 4 bytes. A range that is not whole blocks is EINVAL.
      const range = Buffer.from(BigInt64Array.from([0, offset, length], BigInt).buffer)
      const outcome = outcomeOf(fcntl(descriptor, F_PUNCHHOLE, 'void *', range))
      return succeeded('fcntl', outcome, [...UNSUPPORTED, 'EINVAL'])
    },
  }
}

/** The two further arguments are a position in the resource fork, and options. */
function bindAttributeCalls(libc: LibraryHandle, outcomeOf: OutcomeReader): AttributeCalls {
  const list: NativeFunction = libc.func('intptr_t flistxattr(int, void *, size_t, int)')
  const get: NativeFunction = libc.func('intptr_t fgetxattr(int, void *, void *, size_t, uint32_t, int)')
  const set: NativeFunction = libc.func('int fsetxattr(int, void *, void *, size_t, uint32_t, int)')
  const remove: NativeFunction = libc.func('int fremovexattr(int, void *, int)')
  return attributeCalls({
    list: (...values) => outcomeOf(list(...values, 0)),
    get: (...values) => outcomeOf(get(...values, 0, 0)),
    set: (...values) => outcomeOf(set(...values, 0, 0)),
    remove: (...values) => outcomeOf(remove(...values, 0)),
  })
}

function bindAccessListCalls(koffi: Koffi, libc: LibraryHandle, outcomeOf: OutcomeReader): AccessListCalls {
  const get: NativeFunction<bigint | null> = libc.func('void *acl_get_fd_np(int, int)')
  const set: NativeFunction = libc.func('int acl_set_fd_np(int, void *, int)')
  const toText: NativeFunction<bigint | null> = libc.func('void *acl_to_text(void *, void *)')
  const fromText: NativeFunction<bigint | null> = libc.func('void *acl_from_text(const char *)')
  const free: NativeFunction = libc.func('int acl_free(void *)')

  /** Uses and frees what a function has just returned, or throws its error. */
  function withAllocated<T>(syscall: string, pointer: bigint | null, run: (pointer: bigint) => T): T {
    if (!pointer) throw systemError(syscall, outcomeOf(-1).code ?? 'UNKNOWN')
    try {
      return run(pointer)
    } finally {
      free(pointer)
    }
  }

  const textOf = (list: bigint): string =>
    withAllocated('acl_to_text', toText(list, null), (text) => koffi.decode.string(text))

  return {
    privateText: EMPTY_LIST,
    read(descriptor) {
      const list = get(descriptor, ACL_TYPE_EXTENDED)
      if (list) return { text: withAllocated('acl_get_fd_np', list, textOf) }
      const outcome = outcomeOf(-1)
      // That is how a file without a list is reported.
      if (outcome.code === 'ENOENT') return { text: EMPTY_LIST }
      succeeded('acl_get_fd_np', outcome, [...UNSUPPORTED, 'EINVAL'])
      return undefined
    },
    write(descriptor, text): void {
      withAllocated('acl_from_text', fromText(text), (list) =>
        succeeded('acl_set_fd_np', outcomeOf(set(descriptor, list, ACL_TYPE_EXTENDED))),
      )
    },
    // An entry reads kind:UUID:name:number:flags:rights.
    namesIn: (text) =>
      [...text.matchAll(/^(user|group):([^:]*):([^:]*):/gm)].map(
        ([, kind, uuid, name]) => `${kind} ${name || uuid}`,
      ),
  }
}
