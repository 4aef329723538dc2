import { lengthOf, type Range } from '#shared/range'
import type { Reader } from '../../core/jobs/job'
import { createKernels } from '../../core/kernels/kernels'

const MAX_SIGNATURES = 8
const MAX_SIGNATURE_BYTES = 4

/**
 * Returns two integers for each signature that starts in a block: its offset in the block, and its index in the
 * list of signatures. The array is valid only until the next call.
 */
type SignatureScanner = (block: Range) => Int32Array

/** Each signature must have 2 to 4 bytes, and must not start with a zero. No two may start with the same two bytes. */
export function createSignatureScanner(
  input: Reader,
  signatures: readonly Buffer[],
  blockSize: number,
): SignatureScanner {
  if (signatures.length > MAX_SIGNATURES) throw new RangeError('The kernel has no bit for another signature')
  const kernels = createKernels()
  const table = kernels.allocate(MAX_SIGNATURES * 2 * MAX_SIGNATURE_BYTES)
  const nibbleMasks = kernels.allocate(64)
  signatures.forEach((signature, index) => {
    table.set(signature, index * 2 * MAX_SIGNATURE_BYTES)
    table.set(Buffer.alloc(signature.length, 0xff), (index * 2 + 1) * MAX_SIGNATURE_BYTES)
    signature.subarray(0, 2).forEach((byte, position) => {
      nibbleMasks[position * 32 + (byte & 15)]! |= 1 << index
      nibbleMasks[position * 32 + 16 + (byte >> 4)]! |= 1 << index
    })
  })
  const data = kernels.allocate(blockSize + MAX_SIGNATURE_BYTES)
  const pairs = new Int32Array(data.buffer, kernels.allocate(blockSize * 8).byteOffset, blockSize * 2)

  return (block) => {
    // No file is as short as a signature, so the last few offsets of the input need not be tried.
    const count = Math.min(lengthOf(block), input.size - MAX_SIGNATURE_BYTES - block.start)
    if (count <= 0) return pairs.subarray(0, 0)
    input.read(block.start, data.subarray(0, count + MAX_SIGNATURE_BYTES))
    const found = kernels.findSignatures(
      data.byteOffset,
      count,
      table.byteOffset,
      nibbleMasks.byteOffset,
      pairs.byteOffset,
    )
    return pairs.subarray(0, found * 2)
  }
}
