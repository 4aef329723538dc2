// One new line of source raises the line number in every `assert` or log call below it.

import type { Series } from '#shared/features/changes'
import type { Instruction } from '#shared/features/disassembly'
import { lengthOf } from '#shared/range'
import { appendUnder } from '#shared/tables'
import { formatNumber } from '#shared/text/format'
import type { Box } from '../../diff'
import type { Disassembler } from '../../disassembly'
import type { Description } from '../listing/describe-data'
import type { Versions } from '../matching/version'
import type { Candidates } from './candidates'

const MAX_INSTRUCTIONS = 64
/** How soon after its argument is loaded the call must come. */
const MAX_INSTRUCTIONS_TO_CALL = 8
const NUMBER = /\b(?:0x[\da-f]+|\d+)\b/g
const CALL = /^(?:call|bl|blx|jal|jalr) (.+)/

/** Finds the changes that move a constant by one amount, just before a call to one function. */
export function findLineNumbers(
  versions: Versions,
  candidates: Candidates,
  descriptions: readonly Description[],
  disassembler: Disassembler,
): Series[] {
  const byTitle = new Map<string, number[]>()
  for (const [id, change] of candidates) {
    const { form, before = '', after = '' } = descriptions[id] ?? {}
    const isLikely =
      form === 'code' && lengthOf(change.a) === lengthOf(change.b) && distanceBetween(before, after)
    const title = isLikely && describeMovedArgument(versions, change, disassembler)
    if (title) appendUnder(byTitle, title, id)
  }
  return Array.from(byTitle, ([title, ids]) => ({ title, ids }))
}

function describeMovedArgument([a, b]: Versions, box: Box, disassembler: Disassembler): string | undefined {
  const before = disassembler.list(a.input, a.program, box.a, MAX_INSTRUCTIONS + 1)
  const after = disassembler.list(b.input, b.program, box.b, MAX_INSTRUCTIONS + 1)
  const textOf = (instructions: readonly Instruction[]): string =>
    instructions.map(({ brief }) => brief).join('\n')
  const distance = after.length <= MAX_INSTRUCTIONS && distanceBetween(textOf(before), textOf(after))
  if (!distance) return undefined

  // A number in a jump, a call or a memory operand is no argument.
  const edited = after.filter(({ brief }, index) => brief !== before[index]?.brief)
  if (edited.some(({ brief, targetOffset }) => targetOffset !== undefined || brief.includes('[')))
    return undefined

  const following = disassembler.list(
    b.input,
    b.program,
    { start: box.b.end, end: b.input.size },
    MAX_INSTRUCTIONS_TO_CALL,
  )
  const call = following.find(({ brief }) => CALL.test(brief))
  if (call?.targetOffset === undefined) return undefined
  const amount = `${distance > 0 ? 'rose' : 'fell'} by ${formatNumber(Math.abs(distance))}`
  return `A number passed to ${CALL.exec(call.brief)![1]} ${amount}`
}

/** By how much the numbers in two texts differ, if that is the same for all that do, and nothing else differs. */
function distanceBetween(before: string, after: string): number | undefined {
  if (before.replace(NUMBER, '0') !== after.replace(NUMBER, '0')) return undefined
  const oldNumbers = before.match(NUMBER) ?? []
  const distances = new Set(
    after.match(NUMBER)?.map((number, index) => Number(number) - Number(oldNumbers[index])),
  )
  distances.delete(0)
  return distances.size === 1 ? [...distances][0] : undefined
}
