import { architectures, type RawCode } from '#shared/features/programs'
import { type Range, rangeAt } from '#shared/range'
import { formatSize } from '#shared/text/format'
import { OperationError } from '../../core/file/errors'
import type { Reader } from '../../core/jobs/job'
import { readBytes } from '../../core/jobs/readers'
import { elfFormat } from './elf/elf'
import { machOFormat } from './mach-o/mach-o'
import { AddressMap } from './model/address-map'
import type { Program, ProgramFormat } from './model/program'
import { SymbolTable } from './model/symbols'
import { peFormat } from './pe/pe'
import { SIGNATURE_BYTES } from './signatures'

const FORMATS: readonly ProgramFormat[] = [elfFormat, peFormat, machOFormat]
/** A program's code and tables are read into memory, a section at a time. */
export const MAX_PROGRAM_BYTES = 2 ** 30

/** Undefined for a file that is not a program. Throws OperationError if its headers are damaged. */
export function readProgram(input: Reader): Program | undefined {
  const head = readBytes(input, rangeAt(0, SIGNATURE_BYTES))
  const format = FORMATS.find((candidate) => candidate.hasSignature(head))
  if (!format) return undefined
  if (input.size > MAX_PROGRAM_BYTES)
    throw new OperationError(`it is larger than ${formatSize(MAX_PROGRAM_BYTES)}`)
  const program = explainingDamage(() => format.read(input))
  return (
    program && {
      ...program,
      findTableReferences: (references) => explainingDamage(() => program.findTableReferences(references)),
    }
  )
}

/** Like `readProgram`, but gives what is wrong with damaged headers instead of throwing it. */
export function tryToReadProgram(input: Reader): { program?: Program | undefined; problem?: string } {
  try {
    return { program: readProgram(input) }
  } catch (error) {
    if (error instanceof OperationError) return { problem: error.message }
    throw error
  }
}

export interface RawOptions extends RawCode {
  readonly isBigEndian?: boolean
  /** The parts that are not gaps. By default, the whole file. */
  readonly data?: readonly Range[] | undefined
}

/** Describes a dump of memory, which has no headers. Any part of it may be code. */
export function rawProgram(
  size: number,
  { architecture, base, isBigEndian = false, data = [rangeAt(0, size)] }: RawOptions,
): Program {
  return {
    format: 'Raw',
    architecture,
    pointerSize: architecture ? architectures[architecture].pointerSize : 4,
    isBigEndian,
    addresses: new AddressMap([{ address: base ?? 0, offset: 0, fileSize: size, memorySize: size }], size),
    regions: data.map((range) => ({ ...range, name: '', kind: 'code' })),
    symbols: new SymbolTable(),
    hasUnlistedPointers: base !== undefined,
    findTableReferences(): void {
      // It has no tables.
    },
  }
}

/** A `FilePart` throws RangeError when a damaged table leads outside itself. */
function explainingDamage<T>(read: () => T): T {
  try {
    return read()
  } catch (error) {
    throw error instanceof RangeError
      ? new OperationError('one of its tables is cut short', { cause: error })
      : error
  }
}
