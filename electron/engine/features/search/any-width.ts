import type { AnyWidthInteger } from '#shared/bytes/number-pattern'
import type { HitAlignment } from '#shared/bytes/pattern'
import type { Reader } from '../../core/jobs/job'
import { createKernels, type Kernels } from '../../core/kernels/kernels'
import { distanceToAligned } from './aligned'
import type { BlockScan } from './hits'

const MAX_WIDTH = 8
/** The kernel reads a needle and its mask as whole vectors. */
const VECTOR_BYTES = 16

/** One way to store the integer, in the kernels' memory. */
interface Encoding {
  readonly width: number
  readonly bytes: Uint8Array
  readonly mask: Uint8Array
}

/** Finds every encoding of an integer, and leaves out each that lies wholly within a wider one. */
export function anyWidthScan(
  input: Reader,
  pattern: AnyWidthInteger,
  blockSize: number,
  alignment: HitAlignment | undefined,
): BlockScan {
  const kernels = createKernels()
  const encodings = encodingsOf(pattern, kernels)
  const capacity = blockSize + 2 * MAX_WIDTH
  const [data, widestAt] = [kernels.allocate(capacity), kernels.allocate(capacity)]
  const places = new Int32Array(data.buffer, kernels.allocate(capacity * 4).byteOffset, capacity)
  const lengths = new Int32Array(blockSize)

  /** Lists in `places` where any encoding starts in `size` bytes of `data`, and returns how many places there are. */
  const findPlaces = (size: number): number => {
    widestAt.fill(0)
    for (const { width, bytes, mask } of encodings) {
      const found = kernels.findNeedle(
        data.byteOffset,
        size - width + 1,
        bytes.byteOffset,
        mask.byteOffset,
        width,
        places.byteOffset,
      )
      for (let index = 0; index < found; index++) widestAt[places[index]!] = width
    }
    return kernels.findInRange(
      widestAt.byteOffset,
      size,
      1,
      false,
      false,
      1n,
      BigInt(MAX_WIDTH),
      places.byteOffset,
    )
  }

  return ({ start, end }) => {
    // A hit that starts before the block can hold one that starts in it.
    const first = Math.max(0, start - MAX_WIDTH)
    const size = Math.min(input.size, end + MAX_WIDTH) - first
    input.read(first, data.subarray(0, size))
    const found = findPlaces(size)
    let [count, coveredEnd] = [0, 0]
    for (let index = 0; index < found && places[index]! < end - first; index++) {
      const place = places[index]!
      const width = widestAt[place]!
      if (place + width <= coveredEnd || distanceToAligned(first + place, alignment) > 0) continue
      coveredEnd = place + width
      if (place < start - first) continue
      places[count] = place - (start - first)
      lengths[count++] = width
    }
    return { origin: start, starts: places.subarray(0, count), lengths: lengths.subarray(0, count) }
  }
}

/** From the narrowest to the widest, each once. */
function encodingsOf({ value, widths }: AnyWidthInteger, kernels: Kernels): Encoding[] {
  const widest = Buffer.alloc(MAX_WIDTH)
  widest.writeBigUInt64LE(BigInt.asUintN(64, value))
  return widths.flatMap((width) => {
    const little = widest.subarray(0, width)
    const big = little.toReversed()
    return (little.equals(big) ? [little] : [little, big]).map((ordered) => {
      const bytes = kernels.allocate(VECTOR_BYTES)
      bytes.set(ordered)
      return { width, bytes, mask: kernels.allocate(VECTOR_BYTES).fill(0xff, 0, width) }
    })
  })
}
