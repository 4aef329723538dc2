import type { ListedChange } from '#shared/features/changes'
import { SIDES } from '#shared/protocol/pane'
import { lengthOf } from '#shared/range'
import type { Box } from '../../diff'
import type { Disassembler } from '../../disassembly'
import type { Version, Versions } from '../matching/version'
import type { PlacedChange } from './change-builder'
import { formatHexAddress, nameOfLocation } from './locations'

const MAX_INSTRUCTIONS = 3
/** In a raw dump, bytes are taken for code if a call or a long jump is this near. */
const CODE_EVIDENCE_BYTES = 64

type Description = Pick<ListedChange, 'before' | 'after'>

export function describeCode(versions: Versions, box: Box, disassembler: Disassembler): Description {
  const [before, after] = SIDES.map((side) => {
    const { input, program } = versions[side]
    const range = side === 0 ? box.a : box.b
    const instructions =
      lengthOf(range) > 0 ? disassembler.list(input, program, range, MAX_INSTRUCTIONS + 1) : []
    const texts = instructions.map(({ brief }, index) => (index < MAX_INSTRUCTIONS ? brief : '…'))
    return texts.join('; ') || undefined
  })
  return { before, after }
}

export function isLikelyCode({ program, references }: Version, offset: number): boolean {
  if (program.format !== 'Raw') return true
  const { offsets, count } = references
  for (
    let index = references.indexFrom(offset - CODE_EVIDENCE_BYTES);
    index < count && offsets[index]! < offset + CODE_EVIDENCE_BYTES;
    index++
  ) {
    const { certainty, mask } = references.kindOf(index)
    if (certainty === 'certain' && mask.length === 4) return true
  }
  return false
}

/** What a pointer named and now names, if the change lies within one. */
export function describePointer(
  versions: Versions,
  box: PlacedChange,
  demangle: (name: string) => string,
): Description | undefined {
  const [before, after] = SIDES.map((side) => {
    const { program, references } = versions[side]
    const range = side === 0 ? box.a : box.b
    const index = references.indexFrom(range.start + 1) - 1
    if (index < 0 || lengthOf(range) === 0) return undefined
    const { certainty, mask } = references.kindOf(index)
    const target = references.targets[index]!
    const isPointer =
      mask.length === program.pointerSize &&
      (certainty === 'certain' || references.isConfirmedTarget(target & ~1))
    if (!isPointer || range.end > references.offsets[index]! + mask.length) return undefined
    const name = nameOfLocation(program, target, demangle)
    // A field of a table says its own value, which is as good as a bare address.
    return (
      name ?? (box.place?.value ? undefined : formatHexAddress(program.addresses.addressOf(target) ?? target))
    )
  })
  return before !== undefined && after !== undefined ? { before, after } : undefined
}
