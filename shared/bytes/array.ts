import type { Scanner } from './scanner'
import { readString } from './string'

const CLOSINGS: Partial<Record<string, RegExp>> = { '[': /\]/y, '{': /\}/y, '(': /\)/y }
const CAST = /\( *(?:s?byte|(?:unsigned )?char|u?int8_t) *\) */iy
const CHARACTER = /'(?:[^\\']|\\.[\da-f]{0,2})'/iy
const WORD = /[-+]?[\w.]+/y
const INTEGER = /^([-+]?)(0x[\da-f]+|0b[01]+|0o[0-7]+|\d+)(?:u8?)?$/i

/** Reads a bracketed list in which each element is one byte. */
export function readArray(scanner: Scanner): void {
  const start = scanner.at
  const closing = CLOSINGS[scanner.take(/./y) ?? ''] ?? /$/y
  let separated = true
  for (scanner.skipBlanks(); !scanner.skip(closing); scanner.skipBlanks()) {
    if (scanner.done) throw scanner.unclosed(start)
    if (!separated) throw scanner.error('stands where the array needs a comma or its closing bracket')
    scanner.skip(CAST)
    if (scanner.sees(CHARACTER)) readString(scanner)
    else scanner.emit(readInteger(scanner))
    scanner.skipBlanks()
    separated = scanner.skip(/,/y)
  }
}

function readInteger(scanner: Scanner): number {
  const start = scanner.at
  const word = scanner.take(WORD)?.replaceAll('_', '') ?? ''
  const [, sign, digits] = INTEGER.exec(word) ?? []
  if (digits === undefined) {
    const advice = /^[\da-f]+$/i.test(word) ? ': in brackets, hex needs 0x' : ''
    throw scanner.error(`is not a whole number${advice}`, start)
  }
  const magnitude = Number(digits)
  if (magnitude > 7 && /^0\d/.test(digits)) {
    throw scanner.error('has a leading zero, so it could be octal, decimal or hex', start)
  }
  if (magnitude > (sign === '-' ? 0x80 : 0xff)) throw scanner.error('does not fit in a byte', start)
  return (sign === '-' ? -magnitude : magnitude) & 0xff
}
