import type { ListedChange } from '#shared/features/changes'
import { SIDES } from '#shared/protocol/pane'
import { lengthOf, type Range, rangeAt } from '#shared/range'
import { readBytes } from '../../../core/jobs/readers'
import type { Box } from '../../diff'
import type { Disassembler } from '../../disassembly'
import type { Version, Versions } from '../matching/version'
import type { PlacedChange } from './change-builder'
import { formatHexAddress, nameOfLocation } from './locations'

const MAX_INSTRUCTIONS = 3
/** In a raw dump, bytes are taken for code if there is a call or a long jump this near on both sides of them. */
const CODE_EVIDENCE_BYTES = 192

const SAMPLE_BYTES = 32
/** So many printable bytes in a row are hardly code. */
const STRING = /[ -~]{16}/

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

export function isLikelyCode({ input, program, references }: Version, offset: number): boolean {
  if (program.format !== 'Raw') return true
  const sample = readBytes(input, rangeAt(Math.max(0, offset - SAMPLE_BYTES / 2), SAMPLE_BYTES))
  const ahead = readBytes(input, rangeAt(offset, SAMPLE_BYTES))
  const isText = STRING.test(sample.toString('latin1'))
  const isSmallNumbers = ahead.filter((byte) => byte === 0).length > 0.6 * SAMPLE_BYTES
  if (isText || isSmallNumbers) return false

  const hasCallIn = ({ start, end }: Range): boolean => {
    for (let index = references.indexFrom(start); index < references.indexFrom(end); index++) {
      const { certainty, mask } = references.kindOf(index)
      if (certainty === 'certain' && mask.length === 4) return true
    }
    return false
  }
  // A call that is the change itself counts on both sides.
  return (
    hasCallIn({ start: offset - CODE_EVIDENCE_BYTES, end: offset + 1 }) &&
    hasCallIn({ start: offset - 3, end: offset + CODE_EVIDENCE_BYTES })
  )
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
