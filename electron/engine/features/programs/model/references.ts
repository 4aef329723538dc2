/**
 * How sure it is that some bits name an address.
 *
 * - `certain`: an opcode, a relocation or a table of the format says so.
 * - `operand`: an instruction loads them, but they could be a plain number.
 * - `word`: they are data whose value merely lies within the program.
 */
type Certainty = 'certain' | 'operand' | 'word'

/** Which bits of some bytes hold a reference. */
export interface ReferenceKind {
  /** Its index in `REFERENCE_KINDS`. */
  readonly id: number
  /** One element for each byte. Kinds with equal masks share one array. */
  readonly mask: Uint8Array
  readonly certainty: Certainty
}

/** Is told of each reference that is found. One whose target is not in the program is dropped. */
export interface ReferenceSink {
  /** The reference at this file offset names an address. */
  addAddress(offset: number, kind: ReferenceKind, address: number): void
  /** The reference names a location, as an offset into the file or into a table does. */
  addLocation(offset: number, kind: ReferenceKind, location: number): void
}

interface KindOptions {
  /** The bits of the number that hold the reference. By default, all of them. */
  readonly bits?: bigint
  readonly isBigEndian?: boolean
  readonly certainty?: Certainty
}

export const MAX_REFERENCE_BYTES = 8
export const REFERENCE_KINDS: ReferenceKind[] = []

/** The kind for a number of `size` bytes. Equal arguments give the same object, so look it up outside a loop. */
export function referenceKind(size: number, options: KindOptions = {}): ReferenceKind {
  const { bits = -1n, isBigEndian = false, certainty = 'certain' } = options
  const mask = Uint8Array.from({ length: size }, (_, index) =>
    Number((bits >> BigInt(8 * (isBigEndian ? size - 1 - index : index))) & 0xffn),
  )
  return kindWithMask(mask, certainty)
}

export function kindWithMask(mask: Uint8Array, certainty: Certainty): ReferenceKind {
  const alike = REFERENCE_KINDS.filter((kind) => kind.mask.join() === mask.join())
  const kind = alike.find((other) => other.certainty === certainty) ?? {
    id: REFERENCE_KINDS.length,
    mask: alike[0]?.mask ?? mask,
    certainty,
  }
  return (REFERENCE_KINDS[kind.id] = kind)
}
