import type { NumberRange } from '#shared/bytes/number-pattern'
import type { Reader } from '../../core/jobs/job'
import { createKernels } from '../../core/kernels/kernels'
import type { BlockScan } from './hits'

export function numberRangeScan(input: Reader, pattern: NumberRange, blockSize: number): BlockScan {
  const { type, width, min, max } = pattern
  const [isBigEndian, isFloat] = [type.endsWith('be'), type.startsWith('f')]
  // A range that ends at zero has both of a float's zeros.
  const [low, high] = [keyOf(min === 0 ? -0 : min, width), keyOf(max === 0 ? 0 : max, width)]
  const kernels = createKernels()
  const data = kernels.allocate(blockSize + width)
  const places = new Int32Array(data.buffer, kernels.allocate(blockSize * 4).byteOffset, blockSize)
  const lengths = new Int32Array(blockSize).fill(width)

  return ({ start, end }) => {
    const count = Math.min(end, input.size - width + 1) - start
    let found = 0
    if (count > 0) {
      input.read(start, data.subarray(0, count + width - 1))
      found = kernels.findInRange(
        data.byteOffset,
        count,
        width,
        isBigEndian,
        isFloat,
        low,
        high,
        places.byteOffset,
      )
    }
    return { origin: start, starts: places.subarray(0, found), lengths: lengths.subarray(0, found) }
  }
}

/** The integer that the kernel compares in place of a number. */
function keyOf(value: bigint | number, width: number): bigint {
  if (typeof value === 'bigint') return value
  const view = new DataView(new ArrayBuffer(8))
  view[width === 4 ? 'setFloat32' : 'setFloat64'](0, Math.abs(value))
  const magnitude = view.getBigUint64(0) >> BigInt(64 - width * 8)
  return value < 0 || Object.is(value, -0) ? ~magnitude : magnitude
}
