import fc from 'fast-check'
import { expect } from 'vitest'
import { OperationError } from '#engine/core/file/errors'
import { type Program, readProgram, type ReferenceKind } from '#engine/features/programs/index'
import { readerOfBytes } from './bytes'

/** Each reference, by its offset. */
export function referencesOf(program: Program): Map<number, { target: number; mask: string }> {
  const references = new Map<number, { target: number; mask: string }>()
  const addLocation = (offset: number, { mask }: ReferenceKind, target: number): void => {
    if (target >= 0) references.set(offset, { target, mask: Buffer.from(mask).toString('hex') })
  }
  program.findTableReferences({
    addLocation,
    addAddress: (offset, kind, address) => addLocation(offset, kind, program.addresses.locate(address)),
  })
  return references
}

/** What reading a file throws, unless that is an OperationError. */
function crashOf(bytes: Buffer): unknown {
  try {
    const program = readProgram(readerOfBytes(bytes))
    if (program) referencesOf(program)
  } catch (error) {
    if (!(error instanceof OperationError)) return error
  }
  return undefined
}

/** Overwrites bytes up to `maxDistance` after those that are not zero, and cuts the file short, in many ways. */
export function expectDamageToBeReadOrRefused(original: Buffer, maxDistance: number): void {
  const used = [...original.keys()].filter((offset) => original[offset] !== 0)
  const edit = fc.tuple(
    fc.nat(used.length - 1),
    fc.nat(maxDistance),
    fc.oneof(fc.constantFrom(0, 0x7f, 0xff), fc.nat(255)),
  )
  fc.assert(
    fc.property(fc.array(edit, { minLength: 1 }), fc.nat(8 * original.length), (edits, length) => {
      const bytes = Buffer.from(original)
      for (const [index, distance, value] of edits) bytes[used[index] + distance] = value
      expect(crashOf(bytes.subarray(0, length))).toBeUndefined()
    }),
    { numRuns: 300 },
  )
}
