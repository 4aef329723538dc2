import { noise } from './bytes'

/** x86-64 code of many functions that call each other. The new version has one longer function, and one other callee. */
export function rawCode(isNew) {
  const random = noise(1200)
  const starts = Array.from({ length: 400 }, (_, index) => index * 32 + (isNew && index > 100 ? 16 : 0))
  const code = Buffer.alloc(starts.at(-1) + 32, 0x90)
  starts.forEach((start, index) => {
    const callee = starts[index === 300 ? (isNew ? 351 : 350) : (random[3 * index] * 7) % 400]
    code.set([0x55, 0xb8, random[3 * index + 1], random[3 * index + 2], 0, 0, 0xe8], start)
    code.writeInt32LE(callee - (start + 11), start + 7)
    code.set([0x5d, 0xc3], start + 11)
  })
  return code
}
