import { StringDecoder } from 'node:string_decoder'
import type { ListedChange } from '#shared/features/changes'
import { lengthOf, type Range, rangeAt } from '#shared/range'
import type { Reader } from '../../../core/jobs/job'
import { readBytes } from '../../../core/jobs/readers'
import type { Box } from '../../diff'

/** How much of a string is shown on each side of what changed, and how much of the change itself. */
const MAX_CONTEXT_BYTES = 40
const MAX_SHOWN_BYTES = 120
/** Shorter runs of printable bytes are common in any data. */
const MIN_TEXT_BYTES = 4
const MIN_UNTERMINATED_TEXT_BYTES = 12

/** The old and the new text of a change that lies in a string or a line, with some of that around it. */
export function describeText(
  inputs: readonly [Reader, Reader],
  box: Box,
): Pick<ListedChange, 'before' | 'after'> | undefined {
  const excerpts = [readExcerpt(inputs[0], box.a), readExcerpt(inputs[1], box.b)] as const
  if (!excerpts.every(({ changed }) => changed.every((byte) => isInText(byte) || isTerminator(byte))))
    return undefined

  const side = lengthOf(box.b) >= lengthOf(box.a) ? 1 : 0
  const longer = excerpts[side]
  // Whole strings were added or removed, so what follows them is another one.
  const isWhole = longer.lead.length === 0 && isTerminator(longer.changed.at(-1))
  const texts = excerpts.map((excerpt) => textOf(isWhole ? { ...excerpt, trail: new Uint8Array() } : excerpt))
  const longestRun = Math.max(...texts[side]!.split('\0').map((run) => run.length))
  const minRun = isWhole || longer.isTerminated ? MIN_TEXT_BYTES : MIN_UNTERMINATED_TEXT_BYTES
  if (longestRun < minRun || texts[0] === texts[1] || texts.some((text) => text.includes('\ufffd')))
    return undefined

  const [before, after] = texts.map((text) => text || undefined)
  return { before, after }
}

/** The start of a change on one side, between the text that comes just before and after it. */
interface Excerpt {
  readonly lead: Uint8Array
  readonly changed: Uint8Array
  readonly trail: Uint8Array
  readonly isCut: boolean
  readonly hasMoreAhead: boolean
  /** False if the text runs into bytes that neither are text nor end one. */
  readonly isTerminated: boolean
}

function readExcerpt(input: Reader, range: Range): Excerpt {
  const start = Math.max(0, range.start - MAX_CONTEXT_BYTES)
  const isCut = lengthOf(range) > MAX_SHOWN_BYTES
  const ahead = readBytes(input, { start, end: range.start })
  const behind = readBytes(input, rangeAt(range.end, MAX_CONTEXT_BYTES))
  const lead = ahead.subarray(ahead.findLastIndex((byte) => !isInText(byte)) + 1)
  const end = behind.findIndex((byte) => !isInText(byte))
  return {
    lead: withoutInvalidStart(lead),
    changed: readBytes(input, isCut ? rangeAt(range.start, MAX_SHOWN_BYTES) : range),
    trail: behind.subarray(0, isCut ? 0 : end < 0 ? undefined : end),
    isCut,
    hasMoreAhead: lead.length === MAX_CONTEXT_BYTES,
    isTerminated: end < 0 || isTerminator(behind[end]),
  }
}

/** Binary data just before a string can pass for a part of it, until it is decoded. */
function withoutInvalidStart(lead: Uint8Array): Uint8Array {
  let start = 0
  while (decodeStart(lead.subarray(start)).includes('\ufffd')) start++
  return lead.subarray(start)
}

/** A character that is cut off at the end is left out. */
function decodeStart(bytes: Uint8Array): string {
  return new StringDecoder().write(bytes)
}

function textOf({ lead, changed, trail, isCut, hasMoreAhead }: Excerpt): string {
  const text = decodeStart(Buffer.concat([lead, changed, trail]))
  const opened = hasMoreAhead ? `…${text}` : text
  return opened.replace(/[\0\r\n]+$/, '') + (isCut || trail.length === MAX_CONTEXT_BYTES ? '…' : '')
}

function isInText(byte: number): boolean {
  return (byte >= 0x20 && byte !== 0x7f && byte < 0xf5) || byte === 0x09
}

function isTerminator(byte: number | undefined): boolean {
  return byte === 0 || byte === 0x0a || byte === 0x0d
}
