import type { DetailLine } from '#shared/contracts/changes'
import type { Range } from '#shared/range'
import type { Reader } from '../../../core/jobs/job'
import type { Disassembler } from '../../disassembly'
import type { Program } from '../../programs'
import { CONTEXT_LINES, MAX_LINES } from './detail-line'

export function codeLines(
  disassembler: Disassembler,
  input: Reader,
  program: Program,
  range: Range,
): DetailLine[] {
  const start = Math.min(range.start, input.size - 1)
  const instructions = disassembler.listAround(input, program, start, CONTEXT_LINES, MAX_LINES)
  const firstAfter = instructions.findIndex(({ offset }) => offset >= range.end)
  return instructions
    .slice(0, firstAfter < 0 ? undefined : firstAfter + CONTEXT_LINES)
    .map(({ offset, length, address, text }) => ({
      start: offset,
      end: offset + length,
      label: address,
      text,
    }))
}
