// Windows keeps in named streams what other systems keep in attributes, such as the mark of a download.

import fs from 'node:fs'
import { type NativeFunction, succeeded, systemError } from './native-function'
import type { AttributeCalls } from './system-calls'
import { UNSUPPORTED, type WindowsApi } from './windows-api'

const FILE_STREAM_INFO = 7
const STREAM_LIST_BYTES = 64 * 1024
/** Where the fields of a FILE_STREAM_INFO lie. */
const ENTRY = { nextOffset: 0, nameBytes: 4, name: 24 }
const MAX_PATH_LENGTH = 32_768
/** A stream can be as large as a file, but an attribute is held in memory. */
const MAX_STREAM_BYTES = 64 * 2 ** 20

export function bindStreamCalls({
  kernel32,
  outcomeOf,
  handleOf,
  readInformation,
}: WindowsApi): AttributeCalls {
  const getPath: NativeFunction = kernel32.func(
    'uint32_t __stdcall GetFinalPathNameByHandleW(intptr_t, void *, uint32_t, uint32_t)',
  )

  function pathOf(descriptor: number, name: string): string {
    const path = Buffer.alloc(2 * MAX_PATH_LENGTH)
    const outcome = outcomeOf(getPath(handleOf(descriptor), path, MAX_PATH_LENGTH, 0))
    succeeded('GetFinalPathNameByHandleW', outcome)
    return `${path.toString('utf16le', 0, 2 * outcome.result)}:${name}`
  }

  return {
    listAttributes(descriptor): string[] {
      const list = Buffer.alloc(STREAM_LIST_BYTES)
      return readInformation(descriptor, FILE_STREAM_INFO, list, [...UNSUPPORTED, 'EOF'])
        ? streamNamesIn(list)
        : []
    },
    readAttribute(descriptor, name): Buffer | undefined {
      const path = pathOf(descriptor, name)
      const stats = fs.statSync(path, { throwIfNoEntry: false })
      if (stats && stats.size > MAX_STREAM_BYTES) throw systemError('read', 'E2BIG')
      return stats && fs.readFileSync(path)
    },
    writeAttribute: (descriptor, name, value) =>
      fs.writeFileSync(pathOf(descriptor, name), value, { flush: true }),
    removeAttribute: (descriptor, name) => fs.rmSync(pathOf(descriptor, name), { force: true }),
  }
}

function streamNamesIn(list: Buffer): string[] {
  const names: string[] = []
  for (let entry = list; ; entry = entry.subarray(entry.readUInt32LE(ENTRY.nextOffset))) {
    const fullName = entry.toString('utf16le', ENTRY.name, ENTRY.name + entry.readUInt32LE(ENTRY.nameBytes))
    // The file's own bytes are the stream with an empty name.
    const name = /^:(.+):\$DATA$/s.exec(fullName)?.[1]
    if (name !== undefined) names.push(name)
    if (entry.readUInt32LE(ENTRY.nextOffset) === 0) return names
  }
}
