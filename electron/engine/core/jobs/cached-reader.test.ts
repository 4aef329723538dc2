import { expect, test } from 'vitest'
import { noise } from '#tests/bytes'
import { cachedReader } from './cached-reader'
import { readBytes } from './readers'

test('any read gives the bytes of the input, across pages and after they are pushed out', () => {
  const bytes = noise(5 * 2 ** 20 + 77)
  const reader = cachedReader({ size: bytes.length, read: (offset, into) => bytes.copy(into, 0, offset) })
  const random = noise(6000, 2)
  for (let at = 0; at < random.length; at += 6) {
    // The end of the input, and the bytes that share their slots.
    const start = bytes.length - (random[at] % 2) * 2 ** 22 - (random.readUInt16LE(at + 2) % 5000)
    const end = start + (random.readUInt16LE(at + 4) % 1500)
    expect(readBytes(reader, { start, end }).equals(bytes.subarray(start, end))).toBe(true)
  }
})
