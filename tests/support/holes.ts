import fc from 'fast-check'
import type { Reader } from '#engine/core/jobs/job'
import { noise, readerOfBytes } from './bytes'

/**
 * A reader that knows of zeros as a file system does: in whole blocks. A read that lies wholly within those adds
 * to `zerosRead`.
 */
export function readerWithHoles(bytes: Uint8Array, blockSize: number): Reader & { zerosRead: number } {
  const plain = readerOfBytes(bytes)
  const blocks = Math.ceil(bytes.length / blockSize)
  const nextData = new Float64Array(blocks + 1).fill(bytes.length)
  const empty = Buffer.alloc(blockSize)
  for (let block = blocks - 1; block >= 0; block--) {
    const content = bytes.subarray(block * blockSize, (block + 1) * blockSize)
    nextData[block] = empty.subarray(0, content.length).equals(content)
      ? nextData[block + 1]
      : block * blockSize
  }
  return {
    size: bytes.length,
    zerosRead: 0,
    read(offset, into) {
      if (nextData[Math.floor(offset / blockSize)] >= offset + into.length) this.zerosRead += into.length
      plain.read(offset, into)
    },
    leadingZeros({ start, end }) {
      if (start < 0 || end > bytes.length) throw new RangeError('Asked outside the input')
      return Math.max(0, Math.min(end, nextData[Math.floor(start / blockSize)]) - start)
    },
  }
}

/** Long runs of zeros, with a little noise, text or a lone byte between them. */
export function mostlyZeros(longestRun: number): fc.Arbitrary<Buffer> {
  const island = fc
    .tuple(fc.nat(3), fc.nat(400), fc.nat(3))
    .map(
      ([kind, length, seed]) =>
        [
          noise(length, seed),
          Buffer.from('some text'),
          Buffer.from('\0w\0i\0d\0e\0r', 'latin1'),
          Buffer.of(1),
        ][kind],
    )
  const zeros = fc.noBias(fc.nat(longestRun)).map((length) => Buffer.alloc(length))
  return fc
    .array(fc.oneof(zeros, island), { minLength: 3, maxLength: 12, size: 'max' })
    .map((parts) => Buffer.concat(parts))
}
