import fs from 'node:fs'
import fc from 'fast-check'
import { describe, expect, onTestFinished, test } from 'vitest'
import { chunksOf, lengthOf, rangeAt } from '#shared/range'
import { noise } from '#tests/bytes'
import { Folder } from '#tests/folder'
import { mostlyZeros, readerWithHoles } from '#tests/holes'
import { isLinux } from '#tests/tools'
import { concat, sliceOfBytes, sliceOfSource, subslice } from '../document/slice'
import { extentOf } from '../file/overlay'
import { Source } from '../file/source'
import { loadSystem } from '../system/load-system'
import { chunksSkipping, leadingZerosOf, trailingZerosOf } from './known-zeros'
import { packSlice, readerOf } from './packed-slice'
import { readBytes } from './readers'

const MIB = 2 ** 20

test('with nothing to skip, the chunks are the usual ones', () => {
  const range = { start: 7, end: 1000 }
  expect([...chunksSkipping(range, 300, () => 0)]).toEqual([...chunksOf(range, 300)])
})

test('every byte is either in a chunk or a known zero', () => {
  fc.assert(
    fc.property(mostlyZeros(3000), fc.integer({ min: 1, max: 700 }), (bytes, chunkSize) => {
      const reader = readerWithHoles(bytes, 50)
      const copy = Buffer.alloc(bytes.length)
      const skip = (rest) => leadingZerosOf(reader, rest)
      const chunks = [...chunksSkipping(rangeAt(0, bytes.length), chunkSize, skip)]
      for (const { start, end } of chunks) bytes.copy(copy, start, start, end)
      expect([copy.equals(bytes), chunks.every((chunk) => lengthOf(chunk) <= chunkSize)]).toEqual([
        true,
        true,
      ])
    }),
  )
})

test('known zeros are counted from the end of a range too', () => {
  const reader = readerWithHoles(Buffer.alloc(1000).fill(1, 205, 206), 100)
  const ranges = [rangeAt(0, 1000), rangeAt(0, 200), rangeAt(0, 250), rangeAt(450, 20), rangeAt(5, 0)]
  expect(ranges.map((range) => trailingZerosOf(reader, range))).toEqual([700, 200, 0, 20, 0])
})

test('a slice knows its fills of zeros, and no other fill', () => {
  const fill = (...pattern) => sliceOfBytes(Uint8Array.from(pattern), 2 ** 40)
  const reader = readerOf(packSlice(concat(fill(0), fill(0, 0), fill(0, 1))))
  expect(leadingZerosOf(reader, { start: 5, end: reader.size })).toBe(2 ** 41 - 5)
})

describe.runIf(isLinux)('a sparse file', () => {
  async function openSparse() {
    const folder = new Folder()
    const file = folder.sparse('file', 8 * MIB, [[2 * MIB, noise(5000)]])
    const source = await Source.open(file)
    onTestFinished(() => source.release().finally(() => folder.remove()))
    const system = await loadSystem()
    return { file, source, open: (slice) => readerOf(packSlice(slice), system) }
  }

  test('has its holes where the slice puts them', async () => {
    const { file, source, open } = await openSparse()
    const reader = open(concat(subslice(sliceOfSource(source), rangeAt(100, 8 * MIB)), sliceOfSource(source)))
    const zerosFrom = (start) => leadingZerosOf(reader, { start, end: reader.size })
    expect([0, 2 * MIB, 4 * MIB].map(zerosFrom)).toEqual([2 * MIB - 100, 0, 6 * MIB - 100])
    const read = Buffer.alloc(reader.size, 0xff)
    reader.read(0, read)
    const bytes = fs.readFileSync(file)
    expect(read.equals(Buffer.concat([bytes.subarray(100), bytes]))).toBe(true)
  })

  test('has no hole where its source has kept other bytes', async () => {
    const { source, open } = await openSparse()
    await source.keep(extentOf(MIB, Buffer.from('kept')))
    const reader = open(sliceOfSource(source))
    expect(leadingZerosOf(reader, rangeAt(0, reader.size))).toBe(MIB)
    expect(readBytes(reader).indexOf('kept')).toBe(MIB)
  })

  test('does not pass off its lost end as a hole, once it is shortened', async () => {
    const { file, source, open } = await openSparse()
    const reader = open(sliceOfSource(source))
    fs.truncateSync(file, 4 * MIB)
    expect(() => leadingZerosOf(reader, rangeAt(3 * MIB, 2 * MIB))).toThrow('was shortened')
    expect(() => readBytes(reader, rangeAt(5 * MIB, MIB))).toThrow('was shortened')
  })
})
