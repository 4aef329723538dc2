import type { Reader } from './job'

const PAGE_BYTES = 1024
const PAGE_COUNT = 4096
/** A longer read is cheap enough for its size, and would only push other pages out. */
const MAX_CACHED_READ_BYTES = 1024

/** For a job that reads a few bytes at a time, here and there. It spares most of those reads their system call. */
export function cachedReader(reader: Reader): Reader {
  const pages = new Uint8Array(PAGE_BYTES * PAGE_COUNT)
  /** Each page of the input has one slot that it can be in. This says which page each slot holds. */
  const pageInSlot = new Float64Array(PAGE_COUNT).fill(-1)

  return {
    size: reader.size,
    read(offset, into): void {
      if (into.length > MAX_CACHED_READ_BYTES || offset < 0 || offset + into.length > reader.size)
        return reader.read(offset, into)

      for (let filled = 0; filled < into.length;) {
        const page = Math.floor((offset + filled) / PAGE_BYTES)
        const slot = page % PAGE_COUNT
        if (pageInSlot[slot] !== page) {
          const length = Math.min(PAGE_BYTES, reader.size - page * PAGE_BYTES)
          pageInSlot[slot] = -1
          reader.read(page * PAGE_BYTES, pages.subarray(slot * PAGE_BYTES, slot * PAGE_BYTES + length))
          pageInSlot[slot] = page
        }
        const within = offset + filled - page * PAGE_BYTES
        const length = Math.min(PAGE_BYTES - within, into.length - filled)
        const start = slot * PAGE_BYTES + within
        into.set(pages.subarray(start, start + length), filled)
        filled += length
      }
    },
  }
}
