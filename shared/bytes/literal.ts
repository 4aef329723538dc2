import { formatCount } from '../format'
import { readArray } from './array'
import { notHex, readDigits } from './digits'
import type { Scanner } from './scanner'
import { readStrings } from './string'

const DECLARATION = /[a-z_$][\w \t$:;,.<>*&[\]()]{0,200}=>?/iy
const WIDE_TYPE = /\b(?:u?int(?:16|32|64)(?:_t)?|[ui](?:16|32|64)|u?short|float|double)\b/i
const ARRAY_TYPE = /(?:new|stackalloc)\s*(?:s?byte\s*)?\[\d*\](?=\s*\{)|\[\d*\]byte|vec!|&|uint8array\.of/iy
// Only calls that leave their argument's bytes as they are: `b64decode(b'…')` must not pass.
const CALL = /(?:new\s+)?(?:bytes|bytearray|buffer|u?int8(?:clamped)?array)(?:\.from)?\s*\(|\((?=\s*b?["'])/iy
const HEX_CALL = /(?:bytes|bytearray|uint8array|convert)\.fromhex(?:string)?\((?=\s*["'])/iy
const LENGTH = /unsigned\s+int\s+\w+_len\s*=\s*(?=\d)/iy

const BODIES: readonly (readonly [opening: RegExp, read: (scanner: Scanner) => void])[] = [
  [/[[{(]/y, readArray],
  // Quotes with neither a b nor an escape are as likely to hold hex as text.
  [/b["']|["'][^"'\\\r\n]*\\/iy, readStrings],
  [HEX_CALL, readHexCall],
]

/** Reads an array or a string as source code declares it. Where there is none, it reads nothing. */
export function readLiteral(scanner: Scanner): boolean {
  const start = scanner.at
  const calls = skipHead(scanner)
  const read = BODIES.find(([opening]) => scanner.sees(opening))?.[1]
  if (read === undefined) {
    scanner.at = start
    return false
  }
  read(scanner)
  for (const call of calls.toReversed()) close(scanner, call)
  skipTail(scanner)
  return true
}

/** Skips what comes before the data, and returns where each parenthesis that it opens is. */
function skipHead(scanner: Scanner): number[] {
  const calls: number[] = []
  scanner.skipBlanks()
  skipDeclaration(scanner)
  for (scanner.skipBlanks(); scanner.skip(CALL); scanner.skipBlanks()) calls.push(scanner.at - 1)
  scanner.skip(ARRAY_TYPE)
  scanner.skipBlanks()
  return calls
}

function skipDeclaration(scanner: Scanner): void {
  const start = scanner.at
  if (WIDE_TYPE.test(scanner.take(DECLARATION) ?? '')) {
    throw scanner.error('declares elements wider than a byte, whose byte order is unknown', start)
  }
}

function readHexCall(scanner: Scanner): void {
  scanner.skip(HEX_CALL)
  const call = scanner.at - 1
  readDigits(scanner)
  if (!scanner.skip(/\)/y)) throw scanner.done ? scanner.unclosed(call) : notHex(scanner)
}

function close(scanner: Scanner, call: number): void {
  skipPunctuation(scanner)
  if (scanner.skip(/\)/y)) return
  throw scanner.done ? scanner.unclosed(call) : scanner.error('stands where a “)” belongs')
}

function skipTail(scanner: Scanner): void {
  skipPunctuation(scanner)
  if (scanner.skip(LENGTH)) checkLength(scanner)
  skipPunctuation(scanner)
  if (!scanner.done) throw scanner.error('comes after the end of the data')
}

/** `xxd -i` states the length, which shows up a lost line. */
function checkLength(scanner: Scanner): void {
  const start = scanner.at
  if (Number(scanner.take(/\d+/y)) === scanner.count) return
  throw scanner.error(
    `is not the length of the array, which has ${formatCount(scanner.count, 'byte')}`,
    start,
  )
}

function skipPunctuation(scanner: Scanner): void {
  do scanner.skipBlanks()
  while (scanner.skip(/[,;]/y))
}
