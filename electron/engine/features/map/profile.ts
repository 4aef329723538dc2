import { type Bucket, entropyOf, type Profile } from '#shared/features/map'
import { clamp, lengthOf, overlap, type Range, rangeAt } from '#shared/range'
import { type ByteClass, byteClassOf } from '#shared/text/byte-class'
import type { JobContext } from '../../core/jobs/job'
import { chunksSkipping, leadingZerosOf } from '../../core/jobs/known-zeros'

/** Entropy means little in fewer bytes than this, so a smaller bucket includes bytes from its neighbours. */
const MIN_ENTROPY_BYTES = 256

export interface ProfileOptions {
  readonly buckets: number
  /** The maximum number of bytes to read from each bucket. */
  readonly sampleSize: number
  /** The ranges of the input that are not gaps, in order. */
  readonly data: readonly Range[]
}

/** Divides the input into equal buckets, and measures the entropy and the mix of byte classes in each. */
export function profile(context: JobContext, { buckets, sampleSize, data }: ProfileOptions): Profile {
  const [input] = context.inputs
  const { size } = input
  const histogram = Array.from({ length: 256 }, () => 0)
  const buffer = new Uint8Array(context.chunkSize)
  let isSampled = false

  const countBytes = (ranges: readonly Range[]): Float64Array => {
    const counts = new Float64Array(256)
    const countKnownZeros = (rest: Range): number => {
      context.progress(rest.start, size)
      const zeros = leadingZerosOf(input, rest)
      counts[0]! += zeros
      return zeros
    }
    for (const range of ranges) {
      for (const part of chunksSkipping(range, buffer.length, countKnownZeros)) {
        const chunk = buffer.subarray(0, lengthOf(part))
        input.read(part.start, chunk)
        for (let index = 0; index < chunk.length; index++) counts[chunk[index]!]!++
      }
    }
    return counts
  }

  const bucketOf = (range: Range): Bucket | undefined => {
    let bytesLeft = sampleSize
    const sample = data.flatMap((dataRange) => {
      const part = overlap(dataRange, range)
      if (!part) return []
      const length = Math.min(bytesLeft, lengthOf(part))
      bytesLeft -= length
      isSampled ||= length < lengthOf(part)
      return rangeAt(part.start, length)
    })
    if (sample.length === 0) return undefined
    const counts = countBytes(sample)
    const total = counts.reduce((sum, count) => sum + count)
    const classes: Record<ByteClass, number> = { zero: 0, space: 0, printable: 0, control: 0, high: 0 }
    counts.forEach((count, byte) => {
      histogram[byte]! += count
      classes[byteClassOf(byte)] += count / total
    })
    const start = clamp(range.start - MIN_ENTROPY_BYTES / 2, 0, size - MIN_ENTROPY_BYTES)
    const window =
      lengthOf(range) < MIN_ENTROPY_BYTES &&
      countBytes([{ start, end: Math.min(size, start + MIN_ENTROPY_BYTES) }])
    return { entropy: entropyOf(window || counts), classes }
  }

  const count = Math.min(buckets, size)
  const boundaryOf = (index: number): number => (index === count ? size : Math.round((index * size) / count))
  const result = Array.from({ length: count }, (_, index) =>
    bucketOf({ start: boundaryOf(index), end: boundaryOf(index + 1) }),
  )
  return { buckets: result, histogram, isSampled }
}
