import type { Instruction } from '#shared/features/disassembly'
import type { Range } from '#shared/range'
import type { Reader } from '../../core/jobs/job'
import { readBytes } from '../../core/jobs/readers'
import { NOWHERE } from '../programs'
import { formatAddress } from './addresses'
import { type Block, blockAt, type ProgramCode, regionOrGapAt } from './blocks'
import { ENCODINGS, findDecodingStart, paddingAt } from './boundaries'
import { Capstone } from './capstone'
import { literalAsWord } from './literals'
import { LOOK_BEHIND_BYTES, TARGET_FINDERS } from './targets'
import { labelAt, nameOfAddress, wordBytes, wordInstruction } from './wording'

const READ_BYTES = 4096

/**
 * Lists a program's instructions. Decoding starts afresh at each symbol and each region, and bytes that are no
 * instruction are listed as `.byte`. A program whose architecture is not known has no instructions.
 *
 * Thread: a worker has one, which serves all programs.
 *
 * To add an architecture: give it a row in each table that the compiler then asks for.
 */
export class Disassembler {
  readonly #capstone: Capstone

  private constructor(capstone: Capstone) {
    this.#capstone = capstone
  }

  static async create(): Promise<Disassembler> {
    return new Disassembler(await Capstone.create())
  }

  /** The first `maxCount` instructions that have any byte in a range of the file. */
  list(input: Reader, program: ProgramCode, range: Range, maxCount: number): Instruction[] {
    const instructions: Instruction[] = []
    if (maxCount <= 0) return instructions
    for (const instruction of this.iterate(input, program, range))
      if (instructions.push(instruction) >= maxCount) break
    return instructions
  }

  /** The instruction that holds an offset, with so many before and after it as its region has. */
  listAround(
    input: Reader,
    program: ProgramCode,
    offset: number,
    before: number,
    after: number,
  ): Instruction[] {
    const region = regionOrGapAt(program, offset, input.size)
    const following = this.list(input, program, { start: offset, end: region.end }, after + 1)
    if (!program.architecture || !following[0] || before <= 0) return following
    const end = following[0].offset
    const start = Math.max(region.start, end - before * ENCODINGS[program.architecture].maxLength)
    const preceding = this.list(input, program, { start, end }, Infinity)
    return [...preceding.filter((other) => other.offset + other.length <= end).slice(-before), ...following]
  }

  /** Like `list`, for a range of any size. Listing anything else meanwhile can lose the conditions of Thumb's `it`. */
  *iterate(input: Reader, program: ProgramCode, { start, end }: Range): Generator<Instruction> {
    const { architecture } = program
    const range = { start, end: Math.min(end, input.size) }
    if (!architecture || start < 0 || start >= range.end) return
    let block = blockAt(input, program, architecture, start)
    let offset = findDecodingStart(input, block, start)
    if (block.architecture === 'thumb') this.#capstone.leaveItBlock()
    while (offset < range.end) {
      if (offset >= block.architectureEnd) {
        block = blockAt(input, program, architecture, offset)
        if (block.architecture === 'thumb' && offset === block.start) this.#capstone.leaveItBlock()
      }
      const part = { start: offset, end: Math.min(range.end, block.architectureEnd, offset + READ_BYTES) }
      for (const instruction of this.#decodePart(input, program, block, part)) {
        offset = instruction.offset + instruction.length
        if (offset > start) yield instruction
      }
    }
  }

  /** Decodes the instructions that start in a part of a block. */
  *#decodePart(input: Reader, program: ProgramCode, block: Block, part: Range): Generator<Instruction> {
    const { architecture } = block
    const { maxLength, lengthAt } = ENCODINGS[architecture]
    const bytesStart = Math.max(block.start, part.start - LOOK_BEHIND_BYTES)
    const bytes = readBytes(input, { start: bytesStart, end: Math.min(block.end, part.end + maxLength) })
    for (let offset = part.start; offset < part.end;) {
      const at = offset - bytesStart
      const address = program.addresses.addressOf(offset) ?? offset
      const padding = paddingAt(block, offset)
      const code = bytes.subarray(at, at + maxLength)
      const isWord = block.isLiteral && offset === block.start
      const decoded = isWord
        ? literalAsWord(code)
        : padding === 0
          ? this.#capstone.decode(architecture, code, address)
          : undefined
      // An instruction that is too new for Capstone still has a length, which keeps the listing in step.
      const length = decoded?.length ?? Math.min(code.length, padding || lengthAt(code, 0))
      const target = decoded && TARGET_FINDERS[architecture](decoded, { address, bytes, at })
      const { text, brief } = decoded
        ? wordInstruction(decoded, target, target && nameOfAddress(input, program, target.address))
        : wordBytes(code.subarray(0, length))
      const label = labelAt(input, program, offset)
      const location = target ? program.addresses.locate(target.address) : NOWHERE
      const targetOffset = location >= 0 && location < input.size ? location : undefined
      yield {
        offset,
        length,
        address: formatAddress(address).toUpperCase(),
        text,
        brief,
        label,
        targetOffset,
      }
      offset += length
    }
  }
}
