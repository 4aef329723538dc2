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
export function crashOf(bytes: Buffer): unknown {
  try {
    const program = readProgram(readerOfBytes(bytes))
    if (program) referencesOf(program)
  } catch (error) {
    if (!(error instanceof OperationError)) return error
  }
  return undefined
}
