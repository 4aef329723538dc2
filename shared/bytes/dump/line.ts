import { UserError } from '../../errors'
import { formatNumber } from '../../format'
import { lineNumberAt } from '../scanner'

// The longest line of xxd, 256 bytes in binary, has under 2,600 characters.
const LONGEST_LINE = 4096
const ADDRESS = /^(?:0x)?([\da-f]{4,16})h?(:?)(?=\s|$)/i
const RULER = /^(?:(?:offset|address)(?: ?\(h\))?\s+)?0?0\s+0?1\s+0?2\s[\s\da-e]+f(?:\s|$)/i

export interface Line {
  readonly dump: string
  readonly start: number
  /** The digits of the address, or nothing if the line starts with none. */
  readonly address: string
  readonly colon: boolean
  /** What follows the address, without trailing white space. */
  readonly body: string
}

/** The lines that are not blank, after any heading that numbers the columns. */
export function* linesOf(dump: string): Generator<Line, undefined> {
  let first = true
  for (const { 0: text, index: start } of dump.matchAll(/\S[^\r\n]*/g)) {
    const short = text.length <= LONGEST_LINE
    const [head = '', address = '', colon] = (short && ADDRESS.exec(text)) || []
    if (!(first && short && RULER.test(text))) {
      yield { dump, start, address, colon: colon === ':', body: text.slice(head.length).trimEnd() }
    }
    first = false
  }
}

export function isStar({ address, body }: Line): boolean {
  return address === '' && body === '*'
}

export function lineError({ dump, start }: Line, complaint: string): UserError {
  return new UserError(`Line ${formatNumber(lineNumberAt(dump, start))} of the dump ${complaint}.`)
}
